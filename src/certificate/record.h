/* Answers as JSON records, in the format of docs/certificates.md. NULL means no memory. */
#ifndef IBIG_RECORD_H
#define IBIG_RECORD_H

#include "base/json.h"
#include "certificate/subject.h"

json_t *answer_record(const Subject *subject, const Answer *answer);

/* The steps of a proof. The links of a circuit become one step, or with `links` are put there. */
json_t *steps_json(const Proof *proof, json_t **links);

/* Only the graph and its names. */
json_t *subject_record(const Subject *subject);

#endif
