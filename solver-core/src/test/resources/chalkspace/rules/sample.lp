from_library.
