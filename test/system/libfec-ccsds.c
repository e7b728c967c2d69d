/* Usage: libfec-ccsds PADDING encode|decode. It turns the bytes of one word, in the dual basis, into its codeword. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
  unsigned char word[255];
  if (count != 3 || fread(word, 1, 255, stdin) == 0) return 2;
  int padding = atoi(arguments[1]);
  if (arguments[2][0] == 'e') encode_rs_ccsds(word, word + 223 - padding, padding);
  else if (decode_rs_ccsds(word, NULL, 0, padding) < 0) return 1;
  fwrite(word, 1, 255 - padding, stdout);
  return 0;
}
