# The runtime of Mini C, for the code of the reference and of students alike.

	.set SMALLEST_BLOCK, 24		# as in the C library, so that no program can tell them apart

	.text

rt.run:
	jmp main

	.weak putchar, malloc, sbrk

# int putchar(int c)
putchar:
	movzbl %dil, %eax
	pushq %rax
	movq %rsp, %rdi
	movl $1, %esi
	call rt.write
	popq %rax
	jmp rt.clobber

# void *malloc(int n), under the name of each edition
malloc:
sbrk:
	xorl %eax, %eax
	testl %edi, %edi
	js rt.clobber
	movl $SMALLEST_BLOCK, %eax
	cmpl %eax, %edi
	cmovll %eax, %edi		# this also clears the upper half of %rdi
	call rt.allocate

# Returns, having changed every caller-saved register as the C library may. Code that keeps a value
# in one across a call then fails always, and not by luck.
rt.clobber:
	.irp register, rcx, rdx, rsi, rdi, r8, r9, r10, r11
	movq $-0x55555556, %\register
	.endr
	ret

# Linked with the C library, the program ends in its `exit`, which runs this.
	.section .fini_array, "aw"
	.balign 8
	.quad rt.flush
