/* Tables as programs print them and as people type them. Each form is recognised on all its lines,
 * and only its punctuation is taken away: what the cells mean is decided later. */
#include "formats/table.h"

#define DIGITS "0123456789"
#define EACH_LINE(line, i)                                                                         \
  for (size_t i = 0; (i) < lines->all.count && ((line) = skip_blanks(lines->all.at[i])); (i)++)

static bool has_content(const char *line) {
  return *line && *line != '#';
}

static bool add_trimmed(Table *table, const char *text, size_t length) {
  for (; length && strchr(BLANKS, *text); length--)
    text++;
  while (length && strchr(BLANKS, text[length - 1]))
    length--;
  size_t quoted = length > 1 && strchr("\"'$`", *text) && text[length - 1] == *text;
  return table_add_cell(table, text + quoted, length - 2 * quoted);
}

static bool add_split(Table *table, const char *text, const char *between, bool keep_empty) {
  for (size_t length;; text += length + 1) {
    length = strcspn(text, between);
    if ((keep_empty || strspn(text, BLANKS) < length) && !add_trimmed(table, text, length))
      return false;
    if (!text[length])
      return true;
  }
}

/* The length of a link such as -- or ->, or 0. */
static size_t link_at(const char *text, bool *arrow) {
  static const char *const links[] = {
      "<->", "<-->", "---", "->", "-->", "→", "--", "↔", "—", "\\[UndirectedEdge]", "- ", "– "};
  for (int i = 0; i < COUNT_OF(links) && *text && strchr("<-\xE2\\", *text); i++)
    if (strncmp(text, links[i], strlen(links[i])) == 0) {
      *arrow |= 3 <= i && i <= 5;
      return strlen(links[i]);
    }
  return 0;
}

static size_t word_at(const char *text, const char *ends) {
  bool ignored = false;
  const char *close = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
  size_t length = close ? (size_t)(close + 1 - text) : 0;
  while (!close && !strchr(ends, text[length]) &&
         !(link_at(text + length, &ignored) && !strchr(BLANKS, text[length + 1])))
    length++;
  return length;
}

/* a -- b -- c, d -> e 2.5;  With `table` NULL it only counts the links. -1 if the line is other. */
static long read_links(const char *line, long number, Table *table, bool *kept) {
  long links = 0;
  bool arrow = false;
  while (has_content(line += strspn(line, BLANKS ",;"))) {
    size_t length = word_at(line, BLANKS ",;"), link;
    const char *name = line;
    long before = links;
    for (line = skip_blanks(line + length); length && (link = link_at(line, &arrow)); links++) {
      const char *next = skip_blanks(line + link);
      size_t next_length = word_at(next, BLANKS ",;");
      line = skip_blanks(next + next_length);
      size_t weight = strspn(line, DIGITS ".");
      if (table)
        *kept &= add_trimmed(table, name, length) && add_trimmed(table, next, next_length) &&
                 add_trimmed(table, line, weight) && table_end_row(table, number);
      line = skip_blanks(line + weight);
      name = next;
      length = next_length;
    }
    if (!length || !strchr(",;#", *line) || (links == before && (links || *line == ',')))
      return -1;
    if (table && !links)
      *kept &= add_trimmed(table, name, length) && table_end_row(table, number);
  }
  if (table)
    table->arrows |= arrow;
  return links;
}

static bool from_links(TextLines *lines, Table *table, Error *error) {
  char *line;
  long links = 0;
  bool kept = true;
  EACH_LINE(line, i) {
    long own = read_links(line, 0, NULL, NULL);
    if (own < 0 || strchr(line, '\t'))
      return false;
    links += own;
  }
  if (!links)
    return false;
  EACH_LINE(line, i) {
    table->open.after_gap |= !*line;
    read_links(line, (long)i + 1, table, &kept);
  }
  table->linked = table->one_numbering = true;
  return kept || out_of_memory(error);
}

static char *colon_in(const char *line) {
  char *colon = strchr(line, ':');
  bool plain = colon && colon > line && strcspn(line, ",\t{") >= (size_t)(colon - line);
  return plain && (strchr(BLANKS, colon[1]) || (line + strspn(line, DIGITS) == colon &&
                                                !colon[1 + strspn(colon + 1, DIGITS " ,")]))
             ? colon
             : NULL;
}

static bool from_colons(TextLines *lines, Table *table, Error *error) {
  char *line;
  bool commas = false, any = false;
  EACH_LINE(line, i) {
    if (has_content(line) && !colon_in(line))
      return false;
    any |= has_content(line);
    commas |= has_content(line) && strchr(line, ',');
  }
  EACH_LINE(line, i) {
    char *colon = colon_in(line);
    if ((colon && !(add_trimmed(table, line, (size_t)(colon - line)) &&
                    add_split(table, colon + 1, commas ? ",;\t" : BLANKS ";", false))) ||
        (*line != '#' && !table_end_row(table, (long)i + 1)))
      return out_of_memory(error);
  }
  return table->listed = any;
}

static bool from_markdown(TextLines *lines, Table *table, Error *error) {
  char *line;
  bool ruled = false, framed = true;
  EACH_LINE(line, i) {
    bool rule = strstr(line, "--") && !line[strspn(line, BLANKS "|+-:=")];
    if (has_content(line) && !rule && !strchr(line, '|'))
      return false;
    ruled |= rule;
    framed &= !has_content(line) || rule || *line == '|';
  }
  if (!ruled && !framed)
    return false;
  EACH_LINE(line, i) {
    size_t length = trimmed_length(line);
    if (*line == '#' ||
        (strchr(line, '-') && !line[strspn(line, BLANKS "|+-:=")] && strstr(line, "--")))
      continue;
    if (framed && length > 1 && line[length - 1] == '|')
      line[length - 1] = '\0';
    if (!add_split(table, line + (framed && *line), "|", true) ||
        !table_end_row(table, (long)i + 1))
      return out_of_memory(error);
  }
  table->remark = "Markdown's rules left out";
  return true;
}

/* A command that only decorates, with its arguments, or 0. */
static size_t latex_decoration(const char *text) {
  static const char *const plain[] = {"\\hline", "\\toprule", "\\midrule", "\\bottomrule",
                                      "\\left(", "\\left[",   "\\right)",  "\\right]",
                                      "\\[",     "\\]",       "$"};
  for (int i = 0; i < COUNT_OF(plain); i++)
    if (strncmp(text, plain[i], strlen(plain[i])) == 0)
      return strlen(plain[i]);
  if (strncmp(text, "\\begin{", 7) != 0 && strncmp(text, "\\end{", 5) != 0)
    return 0;
  const char *at = strchr(text, '{');
  while (*at == '{' && strchr(at, '}'))
    at = strchr(at, '}') + 1;
  return (size_t)(at - text);
}

static bool from_latex(TextLines *lines, Table *table, Error *error) {
  char *line;
  bool begun = false, kept = true, inside = false;
  EACH_LINE(line, i) {
    begun |= strstr(line, "\\begin{") != NULL;
  }
  Bytes row = {0};
  EACH_LINE(line, i) {
    for (size_t skip; begun && *line && *line != '%' && *line != '#' && kept; line += skip) {
      bool opens = strncmp(line, "\\begin{", 7) == 0, closes = strncmp(line, "\\end{", 5) == 0,
           ends_row = closes || strncmp(line, "\\\\", 2) == 0;
      skip = ends_row && !closes ? 2 : latex_decoration(line);
      inside = opens || (inside && !closes);
      if (ends_row) {
        kept = array_push(&row, '\0') && add_split(table, row.at, "&", true) &&
               table_end_row(table, (long)i + 1);
        table->open.after_gap = closes;
      }
      row.count = ends_row || opens ? 0 : row.count;
      if (!skip && inside)
        kept = array_push(&row, *line);
      skip += !skip;
    }
    kept = kept && (!row.count || array_push(&row, ' '));
  }
  free(row.at);
  table->remark = begun ? "LaTeX's commands and the text around them left out" : NULL;
  return !kept    ? out_of_memory(error)
         : inside ? reject_at(error, table->name, lines->all.count, "\\begin has no \\end")
                  : begun;
}

/* Where the brackets begin, after "A = np.array(" or the like. NULL if they do not. */
static char *first_bracket(char *line) {
  static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_." DIGITS;
  char *after = skip_blanks(line + strspn(line, letters));
  if (after > line && *after == '=')
    line = skip_blanks(after + 1);
  after = line + strspn(line, letters);
  if (after > line && *after && strchr("([", *after) && after[1] && strchr("[{", after[1]))
    line = after + 1;
  return *line && strchr("[{(", *line) && line[1] != ',' ? line : NULL;
}

typedef struct {
  Table *table;
  int depth, cell_depth, skipped; /* `skipped` is the depth of an edge's attributes */
  bool keyed, linking;
  const char *fault;
} Brackets;

/* Takes one token, and gives its length. 0 without memory. */
static size_t take_token(Brackets *state, const char *at, long line) {
  Table *table = state->table;
  size_t length = link_at(at, &table->arrows);
  bool ends_row = false, pending = table->open.written > 0;
  if (length) {
    table->linked = table->one_numbering = state->linking = true;
    if (table->open.written != 1)
      state->fault = "a link must join two names";
  } else if (strchr("[{(", *at)) {
    if (++state->depth > 2 && *at == '{' && pending && !state->skipped)
      state->skipped = state->depth;
    table->one_numbering |= *at == '(';
    if (pending && !state->skipped && !state->keyed)
      state->fault = "these brackets hold both names and brackets";
    state->keyed = false;
  } else if (strchr("]})", *at)) {
    ends_row = !state->skipped;
    state->skipped = state->skipped == state->depth-- ? 0 : state->skipped;
  } else if (state->skipped || strchr(BLANKS ",;", *at)) {
    ends_row = !state->skipped && (*at == ';' || (*at == ',' && state->linking));
    length = *at == '\'' || *at == '"' ? word_at(at, "") : 1;
  } else if (*at == ':') {
    table->listed = state->keyed = true;
    if (!strchr("[{(", *skip_blanks(at + 1)))
      state->fault = "a key must lead to a list of neighbours";
  } else {
    length = word_at(at, BLANKS ",;:[]{}()");
    bool key = *skip_blanks(at + length) == ':',
         nothing = strncmp(at, "None", length) == 0 && length == 4;
    if (!key && state->cell_depth && state->cell_depth != state->depth)
      state->fault = "the brackets do not nest evenly";
    state->cell_depth = key ? state->cell_depth : state->depth;
    if (state->depth > 2)
      state->fault = "the brackets nest too deeply for one matrix or list";
    if (!(nothing && table->open.written == 2) && !add_trimmed(table, at, length))
      return 0;
  }
  state->linking &= !ends_row;
  return !ends_row || !pending || table_end_row(table, line) ? length + !length : 0;
}

/* After the outer bracket may come another row, or the end of a call such as ", dtype=int)". */
static bool ends_print(const char *rest) {
  rest += strspn(rest, BLANKS ",;");
  return !has_content(rest) || (*rest == ')' && !rest[1 + strspn(rest + 1, BLANKS ";")]) ||
         !strcmp(rest, "]") || strncmp(rest, "dtype=", 6) == 0;
}

static bool from_brackets(TextLines *lines, Table *table, Error *error) {
  char *line;
  Brackets state = {.table = table};
  EACH_LINE(line, i) {
    table->open.after_gap |= !*line && !state.depth;
    if (!has_content(line))
      continue;
    if (!state.depth && !(line = first_bracket(line)))
      return false;
    for (size_t length; *line; line += length) {
      if (!(length = take_token(&state, line, (long)i + 1)))
        return out_of_memory(error);
      if (!state.depth && ends_print(line + length))
        break;
      if (!state.depth && strncmp(line + length, ", ", 2) != 0)
        return false;
      if (!state.depth && !(line = first_bracket(skip_blanks(line + length + 1))))
        return false;
      length = state.depth ? length : 0;
      if (state.fault || state.depth > MAX_NESTING)
        return reject_at(error, table->name, i + 1, "%s",
                         state.fault ? state.fault : "the brackets nest too deeply");
    }
    if (state.depth == 1 && table->open.written && !state.keyed &&
        !table_end_row(table, (long)i + 1))
      return out_of_memory(error);
  }
  table->remark = "brackets left out";
  table->printed = table->by_spaces = true;
  return !state.depth || reject_at(error, table->name, lines->all.count, "a bracket is not closed");
}

/* R labels rows [1,] and columns [,1]. They become r1 and c1, so that no comma remains. */
static void relabel_r(char *line) {
  for (char *at = line; (at = strchr(at, '[')); at++) {
    size_t column = at[1] == ',', digits = strspn(at + 1 + column, DIGITS);
    if (digits && strncmp(at + 1 + column + digits, &",]"[column], 2 - column) == 0) {
      at[0] = at[digits + 2] = ' ';
      at[column] = column ? 'c' : 'r';
      at[digits + 1] = (char)(column ? at[digits + 1] : ' ');
    }
  }
}

bool undecorate(TextLines *lines, Table *table, Error *error) {
  static bool (*const forms[])(TextLines *, Table *, Error *) = {
      from_latex, from_brackets, from_markdown, from_colons, from_links};
  char *line;
  EACH_LINE(line, i) {
    char *after = line + 1 + strspn(line + (*line != '\0'), DIGITS);
    if (*line == '[' && *after == ',' && (after == line + 1 || (after[1] == ']' && after[2])))
      relabel_r(line);
  }
  for (int i = 0; i < COUNT_OF(forms); i++) {
    if (forms[i](lines, table, error) && table->rows.count)
      return true;
    if (error->kind)
      return false;
    table_free(table);
    *table = (Table){.name = table->name, .comments = table->comments};
  }
  return false;
}
