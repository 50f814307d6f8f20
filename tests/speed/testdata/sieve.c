#include <stdio.h>
#include <stdlib.h>

static long primes(long n) {
	long *composite = calloc(n + 1, sizeof *composite), count = 0;
	for (long i = 2; i <= n; i++)
		if (composite[i] == 0) {
			count++;
			for (long j = i * i; j <= n; j += i) composite[j] = 1;
		}
	free(composite);
	return count;
}

int main(int argc, char **argv) {
	long total = 0;
	for (long round = atol(argv[1]); round > 0; round--) total += primes(1000000);
	printf("%ld\n", total);
}
