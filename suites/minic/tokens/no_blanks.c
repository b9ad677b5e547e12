/*---
about = "blanks are needed only between words"
expect = "run"
stdout = "b"
---*/
struct S{int a;};int main(){struct S*p;p=malloc(sizeof(struct S));p->a=-1;
if(p->a<=-1&&!0)putchar('a'-p->a);else{}return(0);}
