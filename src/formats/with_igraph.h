/* igraph's readers. The library is loaded only when a file needs it: it brings two dozen others. */
#ifndef IBIG_WITH_IGRAPH_H
#define IBIG_WITH_IGRAPH_H

#include "formats/listing.h"

typedef enum { IGRAPH_READS_PAJEK, IGRAPH_READS_GML, IGRAPH_READS_GRAPHML } IgraphFormat;

/* Unless the caller knows whether the graph is `directed`, igraph tells. */
bool read_with_igraph(Reader *reader, IgraphFormat format, char *text, Choice directed,
                      Subject *subject, Error *error);

#endif
