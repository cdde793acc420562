/*
 * What every C++ header brings in.
 *
 * The class templates have no allocators, traits or specialisations. A const overload is left out where it
 * would only add const to the result. A function whose result cannot be written simply returns `Unknown`,
 * a parameter that is never deduced: it is declared to hide a C function of the same name.
 */
#ifndef __MODEL_CPP_BASE_LIBRARY_H
#define __MODEL_CPP_BASE_LIBRARY_H

#include <stddef.h>
#include <__model/integers.h>
#include <version>

namespace std {
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;

template <class T> class __iterator {
public:
  T &operator*() const;
  T *operator->() const;
  T &operator[](ptrdiff_t) const;
  __iterator &operator++();
  __iterator &operator--();
  __iterator operator++(int);
  __iterator operator--(int);
  __iterator operator+(ptrdiff_t) const;
  __iterator operator-(ptrdiff_t) const;
  ptrdiff_t operator-(const __iterator &) const;
  bool operator==(const __iterator &) const;
  bool operator!=(const __iterator &) const;
};

template <class T> class initializer_list {
  const T *__first;
  decltype(sizeof(int)) __count;

public:
  const T *begin() const;
  const T *end() const;
  size_t size() const;
};

template <class A, class B> struct pair {
  typedef A first_type;
  typedef B second_type;
  A first;
  B second;
};

template <class A, class B> pair<A, B> make_pair(A, B);
template <class T> T &&move(T &&);
template <class I, class O> O move(I, I, O);
template <class T> T &&forward(T &);
template <class T> void swap(T &, T &);
template <class T> const T &min(const T &, const T &);
template <class T> const T &max(const T &, const T &);
template <class T, class F> const T &min(const T &, const T &, F);
template <class T, class F> const T &max(const T &, const T &, F);
template <class T> T min(initializer_list<T>);
template <class T> T max(initializer_list<T>);
template <class T> size_t size(const T &);
}

#endif
