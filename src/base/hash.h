/* Two small hashes. Identifiers and checkpoints on disk depend on both, so neither may change. */
#ifndef IBIG_HASH_H
#define IBIG_HASH_H

#include <stddef.h>
#include <stdint.h>

/* 64-bit FNV-1a. */
static inline uint64_t hash_bytes(const void *bytes, size_t length) {
  uint64_t hash = 0xcbf29ce484222325U;
  for (size_t i = 0; i < length; i++)
    hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3U;
  return hash;
}

/* The finalizer of SplitMix64: a bijection in which every input bit moves every output bit. */
static inline uint64_t hash_mix(uint64_t x) {
  x += 0x9e3779b97f4a7c15U;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
  x = (x ^ x >> 27) * 0x94d049bb133111ebU;
  return x ^ x >> 31;
}

#endif
