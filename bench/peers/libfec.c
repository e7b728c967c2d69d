/* Usage: libfec BLOCKS ERRORS. Prints the message bytes a second that RS(255,223) encodes, and then decodes. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  int blocks = atoi(arguments[1]), errors = atoi(arguments[2]);
  unsigned char(*sent)[255] = calloc(blocks, 255), (*received)[255] = calloc(blocks, 255);
  for (int b = 0; b < blocks; b++)
    for (int i = 0; i < 223; i++) sent[b][i] = rand();
  double start = now();
  for (int b = 0; b < blocks; b++) encode_rs_8(sent[b], sent[b] + 223, 0);
  double encoding = now() - start;
  memcpy(received, sent, 255 * blocks);
  for (int b = 0; b < blocks; b++) {
    for (int wrong = 0; wrong < errors;) {
      int at = rand() % 255;
      if (received[b][at] == sent[b][at]) received[b][at] ^= 1 + rand() % 255, wrong++;
    }
  }
  start = now();
  for (int b = 0; b < blocks; b++) decode_rs_8(received[b], NULL, 0, 0);
  double decoding = now() - start;
  if (memcmp(sent, received, 255 * blocks)) return 1;
  printf("[%f, %f]\n", 223.0 * blocks / encoding, 223.0 * blocks / decoding);
  return 0;
}
