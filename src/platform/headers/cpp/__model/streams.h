#ifndef __MODEL_CPP_BASE_STREAMS_H
#define __MODEL_CPP_BASE_STREAMS_H

#include <locale.h>
#include <system_error>
#include <time.h>
#include <typeinfo>
#include <wctype.h>

namespace std {
typedef ptrdiff_t streamsize;
typedef __INT64_TYPE__ streamoff;
class locale { public: string name() const; };

template <class C> class basic_ios {
public:
  bool good() const;
  bool eof() const;
  bool fail() const;
  bool bad() const;
  bool operator!() const;
  explicit operator bool() const;
  streamsize width(streamsize = 0);
  streamsize precision(streamsize = 0);
};

template <class C> class basic_ostream : public virtual basic_ios<C> {
public:
  template <class T> basic_ostream &operator<<(const T &);
  basic_ostream &put(C);
  basic_ostream &write(const C *, streamsize);
  basic_ostream &flush();
};

template <class C> class basic_istream : public virtual basic_ios<C> {
public:
  template <class T> basic_istream &operator>>(T &);
  int get();
  int peek();
  basic_istream &get(C &);
  basic_istream &get(C *, streamsize, C = 0);
  basic_istream &getline(C *, streamsize, C = 0);
  basic_istream &read(C *, streamsize);
  streamsize gcount() const;
};

template <class C> class basic_iostream : public basic_istream<C>, public basic_ostream<C> {};

typedef basic_ios<char> ios;
typedef basic_ios<wchar_t> wios;
typedef basic_ostream<char> ostream;
typedef basic_ostream<wchar_t> wostream;
typedef basic_istream<char> istream;
typedef basic_istream<wchar_t> wistream;
typedef basic_iostream<char> iostream;
typedef basic_iostream<wchar_t> wiostream;
}

#endif
