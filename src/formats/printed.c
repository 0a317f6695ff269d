/* Tables as people type them: with links such as a -- b, in Markdown, and in LaTeX. */
#include "formats/table.h"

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
        *kept &= table_add_word(table, name, length) && table_add_word(table, next, next_length) &&
                 table_add_word(table, line, weight) && table_end_row(table, number);
      line = skip_blanks(line + weight);
      name = next;
      length = next_length;
    }
    if (!length || !strchr(",;#", *line) || (links == before && (links || *line == ',')))
      return -1;
    if (table && !links)
      *kept &= table_add_word(table, name, length) && table_end_row(table, number);
  }
  if (table)
    table->arrows |= arrow;
  return links;
}

bool from_links(TextLines *lines, Table *table, Error *error) {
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

static bool is_rule(const char *line) {
  return strstr(line, "--") && !line[strspn(line, BLANKS "|+-:=")];
}

static int bars_in(const char *line) {
  int count = 0;
  for (; *line; line++)
    count += *line == '|';
  return count;
}

/* Bars part cells if the table has a rule or a frame, or if all its rows have equally many. */
bool from_markdown(TextLines *lines, Table *table, Error *error) {
  char *line;
  bool ruled = false, framed = true, even = true;
  int bars = 0;
  EACH_LINE(line, i) {
    ruled |= is_rule(line);
    if (!has_content(line) || is_rule(line))
      continue;
    if (!strchr(line, '|'))
      return false;
    framed &= *line == '|';
    even &= (!bars || bars == bars_in(line)) && !strpbrk(line, ",;\t");
    bars = bars_in(line);
  }
  if (!ruled && !framed && !(even && bars > 2))
    return false;
  EACH_LINE(line, i) {
    size_t length = trimmed_length(line);
    if (*line == '#' || is_rule(line))
      continue;
    if (framed && length > 1 && line[length - 1] == '|')
      line[length - 1] = '\0';
    if (!table_add_words(table, line + (framed && *line), "|", true) ||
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

bool from_latex(TextLines *lines, Table *table, Error *error) {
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
        kept = array_push(&row, '\0') && table_add_words(table, row.at, "&", true) &&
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
