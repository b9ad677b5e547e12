# The part of the runtime that all languages share. It needs no C library.
#
# The language's own part defines
#   rt.run(argc, argv)         runs the program and returns its exit status
# and, if its programs have no `main`, may make that a name for rt.main. It may call
#   rt.write(bytes, length)    buffered standard output
#   rt.complain(bytes, length) flushes standard output, then writes to standard error
#   rt.allocate(size)          zeroed memory at a new address that is a multiple of 16
#   rt.exit(status), rt.abort(), rt.out_of_memory()
#
# Every routine keeps the callee-saved registers, and none minds a misaligned stack. Names that
# start with `rt.` are local to this file, and all the others are weak, so that nothing a program
# defines can clash with them.

	.set SYS_WRITE, 1
	.set SYS_MMAP, 9
	.set SYS_RT_SIGACTION, 13
	.set SYS_GETPID, 39
	.set SYS_KILL, 62
	.set SYS_SIGALTSTACK, 131
	.set SYS_EXIT_GROUP, 231
	.set EINTR, 4
	.set SIGILL, 4
	.set SIGABRT, 6
	.set SIGBUS, 7
	.set SIGFPE, 8
	.set SIGUSR1, 10
	.set SIGSEGV, 11
	.set HEAP_MAPPING, 0x22		# MAP_PRIVATE | MAP_ANONYMOUS
	.set STACK_MAPPING, 0x4122	# the same, with MAP_GROWSDOWN | MAP_NORESERVE
	.set HANDLER_FLAGS, 0xcc000000	# SA_RESETHAND | SA_NODEFER | SA_ONSTACK | SA_RESTORER

	.set STACK_BYTES, 256 << 20
	.set SIGNAL_STACK_BYTES, 64 << 10
	.set CHUNK_BYTES, 1 << 20
	.set BUFFER_BYTES, 8 << 10

	.text

	.weak _start
_start:
	movq (%rsp), %rdi
	leaq 8(%rsp), %rsi
	jmp rt.start

# Linked with the C library, its `_start` wins and calls `main`, which may come here.
rt.main:
	movb $1, rt.has_c_library(%rip)
	movslq %edi, %rdi

# The program gets a stack of its own, so that `ulimit -s` cannot change how it ends.
rt.start:
	movq %rdi, %r12
	movq %rsi, %r13
	call rt.catch_faults
	movl $STACK_BYTES, %esi
	movl $STACK_MAPPING, %r10d
	call rt.map
	testq %rax, %rax
	js 1f
	leaq STACK_BYTES-4096(%rax), %rsp
1:	andq $-16, %rsp
	movq %r12, %rdi
	movq %r13, %rsi
	call rt.run
	movl %eax, %edi

rt.exit:
	pushq %rdi
	call rt.flush
	popq %rdi
	movl $SYS_EXIT_GROUP, %eax
	syscall

rt.out_of_memory:
	leaq rt.no_memory(%rip), %rdi
	movl $rt.no_memory_length, %esi
	call rt.complain
	movl $SIGUSR1, %edi
	jmp rt.die

rt.abort:
	movl $SIGABRT, %edi

# Flushes the output and dies of the signal %edi, or failing that exits as a shell would report it.
rt.die:
	movl %edi, %ebx
	call rt.flush
	movl $SYS_GETPID, %eax
	syscall
	movl %eax, %edi
	movl %ebx, %esi
	movl $SYS_KILL, %eax
	syscall
	leal 128(%rbx), %edi
	jmp rt.exit

# Sends each fault to rt.die, once, so that what a program printed before it crashed is kept.
rt.catch_faults:
	leaq rt.signal_stack_setting(%rip), %rdi
	xorl %esi, %esi
	movl $SYS_SIGALTSTACK, %eax
	syscall
	leaq rt.fault_action(%rip), %rsi
	xorl %edx, %edx
	movl $8, %r10d
	.irp signal, SIGILL, SIGBUS, SIGFPE, SIGSEGV
	movl $\signal, %edi
	movl $SYS_RT_SIGACTION, %eax
	syscall
	.endr
	ret

# Output

rt.write:
	call rt.flush_c_library
	movq %rsi, %rdx
	movq %rdi, %rsi
	movq rt.buffered(%rip), %rax
	addq %rdx, %rax
	cmpq $BUFFER_BYTES, %rax
	ja 1f
	cmpb $0, rt.has_c_library(%rip)	# its exit() would not flush our buffer
	jne 1f
	leaq rt.buffer(%rip), %rdi
	addq rt.buffered(%rip), %rdi
	movq %rax, rt.buffered(%rip)
	movq %rdx, %rcx
	rep movsb
	ret
1:	movl $1, %edi
	jmp rt.write_through

rt.complain:
	movq %rsi, %rdx
	movq %rdi, %rsi
	movl $2, %edi

# Flushes the output, then writes %rdx bytes at %rsi to the file %edi.
rt.write_through:
	pushq %rdi
	pushq %rsi
	pushq %rdx
	call rt.flush
	popq %rdx
	popq %rsi
	popq %rdi
	jmp rt.write_all

rt.flush:
	call rt.flush_c_library
	movl $1, %edi
	leaq rt.buffer(%rip), %rsi
	movq rt.buffered(%rip), %rdx
	movq $0, rt.buffered(%rip)

# Writes %rdx bytes at %rsi to the file %edi, or as many as it takes.
rt.write_all:
	testq %rdx, %rdx
	jz 1f
	movl $SYS_WRITE, %eax
	syscall
	cmpq $-EINTR, %rax
	je rt.write_all
	testq %rax, %rax
	jle 1f
	addq %rax, %rsi
	subq %rax, %rdx
	jmp rt.write_all
1:	ret

# Keeps what the program prints through the C library in order with the rest. Keeps %rdi and %rsi.
	.weak fflush
rt.flush_c_library:
	cmpb $0, rt.has_c_library(%rip)
	je 1f
	pushq %rbp
	movq %rsp, %rbp
	pushq %rdi
	pushq %rsi
	andq $-16, %rsp
	xorl %edi, %edi
	call *fflush@GOTPCREL(%rip)
	movq -8(%rbp), %rdi
	movq -16(%rbp), %rsi
	leave
1:	ret

# Memory. Nothing is ever freed, so what the kernel zeroed stays zero until it is handed out.

rt.allocate:
	movq %rdi, %rax
	shrq $47, %rax
	jnz rt.out_of_memory
	cmpq $1, %rdi			# a size of 0 counts as 1, to get an address of its own
	adcq $15, %rdi
	andq $-16, %rdi
	cmpq rt.heap_left(%rip), %rdi
	ja 1f
	movq rt.heap_next(%rip), %rax
	addq %rdi, rt.heap_next(%rip)
	subq %rdi, rt.heap_left(%rip)
	ret
1:	pushq %rdi
	leaq CHUNK_BYTES(%rdi), %rsi
	movl $HEAP_MAPPING, %r10d
	call rt.map
	popq %rdi
	testq %rax, %rax
	js rt.out_of_memory
	addq %rax, %rdi
	movq %rdi, rt.heap_next(%rip)
	movq $CHUNK_BYTES, rt.heap_left(%rip)
	ret

# Maps %rsi bytes with the flags %r10, to read and write. A negative result is an error.
rt.map:
	xorl %edi, %edi
	movl $3, %edx
	movq $-1, %r8
	xorl %r9d, %r9d
	movl $SYS_MMAP, %eax
	syscall
	ret

# The functions that clang calls without being asked to.

	.weak memcpy, memmove, memset, memcmp, bcmp
memcpy:
memmove:
	movq %rdi, %rax
	movq %rdx, %rcx
	movq %rdi, %r8
	subq %rsi, %r8
	cmpq %rdx, %r8			# does the destination start inside the source?
	jb 1f
	rep movsb
	ret
1:	movb -1(%rsi,%rcx), %dl
	movb %dl, -1(%rdi,%rcx)
	decq %rcx
	jnz 1b
	ret

memset:
	movq %rdi, %r8
	movl %esi, %eax
	movq %rdx, %rcx
	rep stosb
	movq %r8, %rax
	ret

memcmp:
bcmp:
	movq %rdx, %rcx
	xorl %eax, %eax
	repe cmpsb
	je 1f
	movzbl -1(%rdi), %eax
	movzbl -1(%rsi), %ecx
	subl %ecx, %eax
1:	ret

	.data
	.balign 8
rt.signal_stack_setting:
	.quad rt.signal_stack, 0, SIGNAL_STACK_BYTES
rt.fault_action:			# the handler never returns, but a restorer must be named
	.quad rt.die, HANDLER_FLAGS, rt.die, 0
rt.no_memory:
	.ascii "out of memory\n"
	.set rt.no_memory_length, . - rt.no_memory

	.lcomm rt.has_c_library, 8
	.lcomm rt.heap_next, 8
	.lcomm rt.heap_left, 8
	.lcomm rt.buffered, 8
	.lcomm rt.buffer, BUFFER_BYTES
	.lcomm rt.signal_stack, SIGNAL_STACK_BYTES

	.section .note.GNU-stack,"",@progbits
