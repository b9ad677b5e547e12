# The runtime of Oat, for the code of the reference and of students alike.
#
# A string is a pointer to bytes that end in a zero. An array is a pointer to a 64-bit length,
# which the elements follow, 8 bytes each.

	.text

# Writes a fixed text to standard error.
	.macro complain text
	.pushsection .rodata
.Ltext\@:
	.ascii "\text"
.Lend\@:
	.popsection
	leaq .Ltext\@(%rip), %rdi
	movl $.Lend\@ - .Ltext\@, %esi
	call rt.complain
	.endm

	.weak main
main:
	jmp rt.main

# Calls `int program(int argc, string[] argv)`.
rt.run:
	pushq %rsi
	call rt.new_array
	movq (%rsp), %rsi
	leaq 8(%rax), %rdi
	movq (%rax), %rcx
	rep movsq
	movq (%rax), %rdi
	movq %rax, %rsi
	popq %rax
	jmp program

# What generated code calls

	.weak oat_malloc, oat_alloc_array, oat_assert_not_null, oat_assert_array_length
oat_malloc:
	jmp rt.allocate

oat_alloc_array:
rt.new_array:
	testq %rdi, %rdi
	js rt.negative_length
	movq %rdi, %rax
	shrq $47, %rax
	jnz rt.out_of_memory
	pushq %rdi
	leaq 8(,%rdi,8), %rdi
	call rt.allocate
	popq (%rax)
	ret

oat_assert_not_null:
	testq %rdi, %rdi
	jz rt.null
	ret

oat_assert_array_length:
	testq %rdi, %rdi
	jz rt.null
	cmpq (%rdi), %rsi		# unsigned, so a negative index is too large
	jae 1f
	ret
1:	pushq (%rdi)
	pushq %rsi
	complain "Out of bounds index "
	popq %rdi
	call rt.complain_of_number
	complain " for array length "
	popq %rdi
	call rt.complain_of_number
	complain "\n"
	movl $1, %edi
	jmp rt.exit

# The built-in functions

	.weak array_of_string, string_of_array, length_of_string, string_of_int, string_cat
	.weak print_string, print_int, print_bool
array_of_string:
	pushq %rdi
	call rt.length
	movq %rax, %rdi
	call rt.new_array
	popq %rsi
	movq (%rax), %rcx
	jrcxz 2f
1:	movsbq -1(%rsi,%rcx), %rdx
	movq %rdx, (%rax,%rcx,8)
	decq %rcx
	jnz 1b
2:	ret

string_of_array:
	testq %rdi, %rdi
	jz rt.null
	pushq %rdi
	movq (%rdi), %rdi
	incq %rdi
	call rt.allocate
	popq %rsi
	movq (%rsi), %rcx
	jrcxz 2f
1:	movb (%rsi,%rcx,8), %dl
	testb %dl, %dl
	jz rt.zero_byte
	movb %dl, -1(%rax,%rcx)
	decq %rcx
	jnz 1b
2:	ret

# Keeps %rdi and %rsi.
length_of_string:
rt.length:
	testq %rdi, %rdi
	jz rt.null
	movq $-1, %rax
1:	incq %rax
	cmpb $0, (%rdi,%rax)
	jne 1b
	ret

string_of_int:
	call rt.decimal
	pushq %rdi
	pushq %rsi
	leaq 1(%rsi), %rdi
	call rt.allocate
	popq %rcx
	popq %rsi
	movq %rax, %rdi
	rep movsb
	ret

string_cat:
	xchgq %rdi, %rsi
	call rt.length
	pushq %rdi			# the right string and its length
	pushq %rax
	movq %rsi, %rdi
	call rt.length
	pushq %rdi			# the left string and its length
	pushq %rax
	addq 16(%rsp), %rax
	leaq 1(%rax), %rdi
	call rt.allocate
	movq %rax, %rdi
	.rept 2
	popq %rcx
	popq %rsi
	rep movsb
	.endr
	ret

# The argument is an `i1`, of which only the lowest bit is defined.
print_bool:
	testb $1, %dil
	leaq rt.true(%rip), %rdi
	jnz rt.print_string
	leaq rt.false(%rip), %rdi

print_string:
rt.print_string:
	call rt.length
	movq %rax, %rsi
	jmp rt.write

print_int:
	call rt.decimal
	jmp rt.write

# Spells %rdi in decimal, and leaves the address of the text in %rdi and its length in %rsi.
rt.decimal:
	movq %rdi, %r8
	movq %rdi, %rax
	negq %rax
	cmovsq %rdi, %rax		# the magnitude, unsigned
	leaq rt.digits+24(%rip), %rsi
	movq %rsi, %rdi
	movl $10, %ecx
1:	xorl %edx, %edx
	divq %rcx
	addb $'0', %dl
	decq %rdi
	movb %dl, (%rdi)
	testq %rax, %rax
	jnz 1b
	testq %r8, %r8
	jns 2f
	decq %rdi
	movb $'-', (%rdi)
2:	subq %rdi, %rsi
	ret

# Failures

rt.complain_of_number:
	call rt.decimal
	jmp rt.complain

rt.null:
	complain "Use of a null reference\n"
	movl $1, %edi
	jmp rt.exit

rt.negative_length:
	complain "Negative array length\n"
	jmp rt.abort

rt.zero_byte:
	complain "A string cannot hold a zero byte\n"
	jmp rt.abort

	.section .rodata
rt.true:
	.asciz "true"
rt.false:
	.asciz "false"

	.lcomm rt.digits, 24
