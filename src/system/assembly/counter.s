# Goes before a program whose executed instructions are counted. Nothing here changes a flag or
# touches the stack: `lea` adds, `jrcxz` tests, and a system call restores the flags.

	.macro oat_grade_count length
	movq %rcx, .Loat_grade.rcx(%rip)
	movq .Loat_grade.count(%rip), %rcx
	leaq \length(%rcx), %rcx
	movq %rcx, .Loat_grade.count(%rip)
	movq .Loat_grade.rcx(%rip), %rcx
	.endm

# Maps the file over the counter, unless that has been done.
	.macro oat_grade_enter
	movq %rcx, .Loat_grade.rcx(%rip)
	movq .Loat_grade.unmapped(%rip), %rcx
	jrcxz .Loat_grade.entered\@
	leaq .Loat_grade.entered\@(%rip), %rcx
	jmp .Loat_grade.map
.Loat_grade.entered\@:
	movq .Loat_grade.rcx(%rip), %rcx
	.endm

	.bss
	.balign 4096
.Loat_grade.count:
	.zero 4096
	.irp register, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11, return
.Loat_grade.\register:
	.zero 8
	.endr

	.data
.Loat_grade.unmapped:
	.quad 1
.Loat_grade.file:
	.asciz "COUNT_FILE"
	.balign 16

	.text
# Returns to the address in %rcx, and keeps every other register.
.Loat_grade.map:
	movq %rcx, .Loat_grade.return(%rip)
	.irp register, rax, rdx, rsi, rdi, r8, r9, r10, r11
	movq %\register, .Loat_grade.\register(%rip)
	.endr
	movq $0, .Loat_grade.unmapped(%rip)
	leaq .Loat_grade.file(%rip), %rdi
	movl $2, %esi			# O_RDWR
	movl $2, %eax			# open
	syscall
	movq %rax, %r8
	leaq .Loat_grade.count(%rip), %rdi
	movl $4096, %esi
	movl $3, %edx			# PROT_READ | PROT_WRITE
	movl $0x11, %r10d		# MAP_SHARED | MAP_FIXED
	movl $0, %r9d
	movl $9, %eax			# mmap
	syscall
	.irp register, rax, rdx, rsi, rdi, r8, r9, r10, r11
	movq .Loat_grade.\register(%rip), %\register
	.endr
	jmp *.Loat_grade.return(%rip)

