sig faulty.
