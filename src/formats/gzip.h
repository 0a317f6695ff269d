/* Unpacks a gzip stream byte by byte, so that its reader's limits hold for what it unpacks to. */
#ifndef IBIG_GZIP_H
#define IBIG_GZIP_H

#include <stdbool.h>
#include <stdio.h>

#define GZIP_MARK "\x1F\x8B"

typedef struct Gzip Gzip;

/* For a stream from which the mark has been read. NULL without memory. */
Gzip *gzip_begin(FILE *in);
void gzip_end(Gzip *gzip);

/* The next byte or EOF, after which the stream may prove to be broken. */
int gzip_next(Gzip *gzip);
bool gzip_is_broken(const Gzip *gzip);

#endif
