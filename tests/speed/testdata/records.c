#include <stdio.h>
#include <stdlib.h>

typedef struct tree { struct tree *left, *right; } tree;

static tree *build(long depth) {
	if (depth == 0) return NULL;
	tree *left = build(depth - 1), *right = build(depth - 1), *t = malloc(sizeof *t);
	*t = (tree){left, right};
	return t;
}

static long count(tree *t) { return t == NULL ? 0 : 1 + count(t->left) + count(t->right); }

static void release(tree *t) {
	if (t == NULL) return;
	release(t->left);
	release(t->right);
	free(t);
}

int main(int argc, char **argv) {
	tree *kept = build(17);
	long total = 0;
	for (long round = atol(argv[1]); round > 0; round--) {
		tree *t = build(14);
		total += count(t);
		release(t);
	}
	printf("%ld\n", total + count(kept));
}
