/*---
about = "tabs and newlines are blanks between any two tokens"
expect = "run"
stdout = "a"
---*/
int
main
(
)
{
	putchar	(
		'a'
	)	;
	return	0;
}
