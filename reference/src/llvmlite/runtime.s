# The runtime of LLVMlite, for the code of the reference and of students alike.
#
# Nothing here minds a misaligned stack or keeps a value in a register across a call into the
# program. So a fault in those parts of the calling convention shows only where a case asks.

	.set LTOA_CHARACTERS, 19	# the course's ll_ltoa has a buffer of 20 bytes
	.set CALLBACK_ARGUMENT, 19
	.set JUNK, -0x55555556

	.text

rt.run:
	jmp main

# The course's five functions

	.weak ll_puts, ll_strcat, ll_ltoa, ll_malloc, ll_callback

# void ll_puts(i8* text)
ll_puts:
	call rt.print
	leaq rt.newline(%rip), %rdi
	call rt.print
	jmp rt.return_nothing

# i8* ll_strcat(i8* first, i8* second)
ll_strcat:
	pushq %rsi
	pushq %rdi
	call rt.length
	pushq %rax
	movq %rsi, %rdi
	call rt.length
	pushq %rax
	movq 8(%rsp), %rdi
	leaq 1(%rdi,%rax), %rdi
	call rt.allocate
	popq %rdx
	popq %rcx
	popq %rsi
	movq %rax, %rdi
	rep movsb
	popq %rsi
	movq %rdx, %rcx
	rep movsb
	jmp rt.return

# i8* ll_ltoa(i64 number)
ll_ltoa:
	call rt.decimal
	movb $0, LTOA_CHARACTERS(%rax)
	jmp rt.return

# i8* ll_malloc(i64 count, i64 size)
ll_malloc:
	movq %rdi, %rax
	mulq %rsi
	jc rt.out_of_memory
	movq %rax, %rdi
	call rt.allocate
	jmp rt.return

# i64 ll_callback(i64 (i64, i64)* f) gives f(19, 19).
ll_callback:
	movq %rdi, %rax
	movl $CALLBACK_ARGUMENT, %edi
	movl $CALLBACK_ARGUMENT, %esi
	jmp *%rax

# The helpers that observe the calling convention

# void ll_showN(i64, ..) prints its N arguments on a line. Then it overwrites those that came on
# the stack, as a callee may.
	.irp count, 6, 7, 8, 9
	.weak ll_show\count
ll_show\count:
	movl $\count, %eax
	jmp rt.show
	.endr

rt.show:
	popq %r11			# with the return address gone, all the arguments lie in a row
	.irp register, r9, r8, rcx, rdx, rsi, rdi
	pushq %\register
	.endr
	movq %rsp, %rcx
	pushq %r11
	pushq %rax			# how many are left
	pushq %rcx			# the next one
1:	movq (%rsp), %rcx
	movq (%rcx), %rdi
	movq $JUNK, (%rcx)
	addq $8, (%rsp)
	call rt.decimal
	movq %rax, %rdi
	call rt.print
	decq 8(%rsp)
	jz 2f
	leaq rt.space(%rip), %rdi
	call rt.print
	jmp 1b
2:	movq 16(%rsp), %r11
	addq $72, %rsp
	pushq %r11
	leaq rt.newline(%rip), %rdi
	call rt.print
	jmp rt.return_nothing

# i64 ll_callN(i64 (i64, ..)* f) gives f(1, 2, .., N). All nine are passed, and f takes the first N.
	.irp count, 6, 7, 8, 9
	.weak ll_call\count
ll_call\count:
	.endr
	movq %rdi, %rax
	pushq $9
	pushq $8
	pushq $7
	movl $6, %r9d
	movl $5, %r8d
	movl $4, %ecx
	movl $3, %edx
	movl $2, %esi
	movl $1, %edi
	call *%rax
	addq $24, %rsp
	jmp rt.return

# i64 ll_check_saved(i64 (i64, i64)* f) gives f(19, 19), and prints a line for each callee-saved
# register that f does not leave as it found it.
	.weak ll_check_saved
ll_check_saved:
	.set rt.mark, 0x5a5a5a5a00000000
	.irp register, rbx, rbp, r12, r13, r14, r15
	pushq %\register
	.set rt.mark, rt.mark + 0x1010
	.set rt.mark_of_\register, rt.mark
	movabsq $rt.mark_of_\register, %\register
	.endr
	pushq %rax			# aligns the stack, and later keeps the result
	call ll_callback
	movq %rax, (%rsp)
	.irp register, rbx, rbp, r12, r13, r14, r15
	movabsq $rt.mark_of_\register, %rax
	cmpq %rax, %\register
	je 1f
	leaq rt.lost_\register(%rip), %rdi
	call rt.print
1:
	.endr
	.irp register, rax, r15, r14, r13, r12, rbp, rbx
	popq %\register
	.endr
	jmp rt.return

# void ll_clobber() overwrites all that a callee may: the caller-saved registers, and the stack
# beyond its top.
	.weak ll_clobber
ll_clobber:
	movl $512, %ecx
1:	pushq $JUNK
	loop 1b
	addq $8 * 512, %rsp
	jmp rt.return_nothing

# i64 ll_stack_growth(i64 round), called once in each round of a loop, gives the bytes by which the
# stack has grown since round 1. Round 0 does not count, as code may align the stack once for all.
	.weak ll_stack_growth
ll_stack_growth:
	cmpq $1, %rdi
	jg 1f
	movq %rsp, rt.marked_stack(%rip)
1:	movq rt.marked_stack(%rip), %rax
	subq %rsp, %rax
	jmp rt.return

# i64 ll_misalignment() gives %rsp modulo 16, as it was at the call. The other two take 7 and 8
# arguments, and ignore them.
	.weak ll_misalignment, ll_misalignment7, ll_misalignment8
ll_misalignment:
ll_misalignment7:
ll_misalignment8:
	leaq 8(%rsp), %rax
	andl $15, %eax
	jmp rt.return

# Returns, having changed every caller-saved register as a C function may. Code that keeps a value
# in one across a call then fails always, and not by luck.
rt.return_nothing:
	movq $JUNK, %rax
rt.return:
	.irp register, rcx, rdx, rsi, rdi, r8, r9, r10, r11
	movq $JUNK, %\register
	.endr
	ret

# Writes the string at %rdi. The program has the C library if it has `fflush`.
rt.print:
	cmpq $0, fflush@GOTPCREL(%rip)
	setne rt.has_c_library(%rip)
	call rt.length
	movq %rax, %rsi
	jmp rt.write

# The length of the string at %rdi. It changes only %rax.
rt.length:
	movq $-1, %rax
1:	incq %rax
	cmpb $0, (%rdi,%rax)
	jne 1b
	ret

# A new string for the number %rdi, with at least 20 bytes of room from its start.
rt.decimal:
	pushq %rdi
	movl $48, %edi
	call rt.allocate
	popq %rdi
	leaq 24(%rax), %rsi
	movq %rdi, %rax
	negq %rax
	cmovsq %rdi, %rax		# the magnitude, read as unsigned
	movl $10, %ecx
1:	xorl %edx, %edx
	divq %rcx
	addb $48, %dl			# the digit 0
	decq %rsi
	movb %dl, (%rsi)
	testq %rax, %rax
	jnz 1b
	testq %rdi, %rdi
	jns 2f
	decq %rsi
	movb $45, (%rsi)		# a minus sign
2:	movq %rsi, %rax
	ret

	.data
rt.newline:
	.asciz "\n"
rt.space:
	.asciz " "
	.irp register, rbx, rbp, r12, r13, r14, r15
rt.lost_\register:
	.asciz "%\register was not preserved\n"
	.endr

	.lcomm rt.marked_stack, 8
