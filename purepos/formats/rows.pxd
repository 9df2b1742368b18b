cdef str numeral(Py_ssize_t number)
