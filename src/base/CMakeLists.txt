find_package(Iconv REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

rasternest_module(base TBB::tbb Iconv::Iconv ${UTF8PROC_LIBRARY})
