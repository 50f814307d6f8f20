;; The heap without a collector: objects are cut from chunks, and never freed.

@rt.chunk = internal global i8* null
@rt.chunk_left = internal global i64 0
@rt.heap_left = internal global i64 0

define internal void @rt.start_heap() nounwind {
entry:
	%limit = call i64 @rt.heap_limit()
	store i64 %limit, i64* @rt.heap_left
	ret void
}

define internal i8* @rt.allocate(i64 %size, i1 %has_pointers) inlinehint nounwind {
entry:
	%padded = add i64 %size, 7
	%aligned = and i64 %padded, -8
	%left = load i64, i64* @rt.chunk_left, !tbaa $tag_runtime
	%fits = icmp ule i64 %aligned, %left
	br i1 %fits, label %cut, label %grow
cut:
	%object = load i8*, i8** @rt.chunk, !tbaa $tag_runtime
	%rest = getelementptr i8, i8* %object, i64 %aligned
	store i8* %rest, i8** @rt.chunk, !tbaa $tag_runtime
	%less = sub i64 %left, %aligned
	store i64 %less, i64* @rt.chunk_left, !tbaa $tag_runtime
	ret i8* %object
grow:
	%fresh = call i8* @rt.grow_heap(i64 %aligned)
	ret i8* %fresh
}

; Allocates a large object by itself, and a small one at the start of a new chunk.
define internal i8* @rt.grow_heap(i64 %size) cold noinline nounwind {
entry:
	%large = icmp ugt i64 %size, 65536
	%wanted = select i1 %large, i64 %size, i64 1048576
	%left = load i64, i64* @rt.heap_left
	%allowed = icmp ule i64 %wanted, %left
	br i1 %allowed, label %ask, label %fail
ask:
	%less = sub i64 %left, %wanted
	store i64 %less, i64* @rt.heap_left
	%memory = call i8* @malloc(i64 %wanted)
	%refused = icmp eq i8* %memory, null
	br i1 %refused, label %fail, label %granted
granted:
	br i1 %large, label %return, label %keep_rest
keep_rest:
	%rest = getelementptr i8, i8* %memory, i64 %size
	store i8* %rest, i8** @rt.chunk
	%spare = sub i64 %wanted, %size
	store i64 %spare, i64* @rt.chunk_left
	br label %return
return:
	ret i8* %memory
fail:
	call void @rt.fail_memory()
	unreachable
}
