#include <stdio.h>
#include <stdlib.h>

// C needs no heap for this, so the twin uses none.
int main(int argc, char **argv) {
	long sevens = 0, n = atol(argv[1]);
	for (long i = 1; i <= n; i++) {
		char s[32];
		int size = snprintf(s, sizeof s, "item %ld;", i);
		for (int j = 0; j < size; j++)
			if (s[j] == '7') sevens++;
	}
	printf("%ld\n", sevens);
}
