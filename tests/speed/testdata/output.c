#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
	for (long i = 1, n = atol(argv[1]); i <= n; i++) printf("%ld bottles\n", i);
}
