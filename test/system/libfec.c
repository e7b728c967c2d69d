/*
 * Usage: libfec BITS MODULUS FIRST-ROOT STEP N K encode|decode. It reads a message; or a word, a number of erasures and
 * their positions. It prints the codeword.
 */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>

static int next(void) {
  int number;
  if (scanf("%d", &number) != 1) exit(2);
  return number;
}

int main(int count, char **arguments) {
  if (count != 8) return 2;
  int bits = atoi(arguments[1]), n = atoi(arguments[5]), k = atoi(arguments[6]), padding = (1 << bits) - 1 - n;
  void *code = init_rs_int(bits, atoi(arguments[2]), atoi(arguments[3]), atoi(arguments[4]), n - k, padding);
  int *word = calloc(n, sizeof(int)), *erased = calloc(n, sizeof(int)), encoding = arguments[7][0] == 'e';
  for (int i = 0; i < (encoding ? k : n); i++) word[i] = next();
  if (encoding) encode_rs_int(code, word, word + k);
  else {
    int erasures = next();
    for (int i = 0; i < erasures; i++) erased[i] = next();
    if (decode_rs_int(code, word, erased, erasures) < 0) return 1;
  }
  for (int i = 0; i < n; i++) printf("%d ", word[i]);
  return 0;
}
