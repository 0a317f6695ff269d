/* The stages once more, for graphs that fit a machine word: every loop over words disappears. */
#define ONE_WORD

// NOLINTBEGIN(bugprone-suspicious-include)
#include "recognizer/attempt.c"
#include "recognizer/closure.c"
#include "recognizer/completion.c"
#include "recognizer/components.c"
#include "recognizer/envelope.c"
#include "recognizer/out_section.c"
#include "recognizer/selection.c"
// NOLINTEND(bugprone-suspicious-include)

const Stages stages_one_word = {find_components, select_components, take_envelope,
                                complete_ordering};
