# oat-grade and the tools that the course's skeletons need, for students' laptops and for CI.
# docs/installing.md says how to build and use it. Oat compilers write x86-64 code, so the image
# is for x86-64 on every machine.

# Debian 12 has OCaml 4.13, as Gradescope's default image does. Older skeletons fail on OCaml 5.
FROM --platform=linux/amd64 debian:bookworm-slim AS tools
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
      binutils bzip2 ca-certificates clang gcc git libc6-dev make zip \
      libnum-ocaml-dev menhir ocaml ocaml-findlib ocamlbuild \
 && rm -rf /var/lib/apt/lists/*

# Newer skeletons need dune 3, which Debian 12 lacks. This builds Debian 13's from its source.
FROM tools AS dune
RUN sed -i 's/^Types: deb$/Types: deb-src/; s/bookworm/trixie/g' /etc/apt/sources.list.d/debian.sources \
 && mkdir /dune && cd /dune \
 && apt-get update && apt-get source --download-only ocaml-dune \
 && tar --extract --strip-components=1 --file ocaml-dune_*.orig.tar.* \
 && ocaml boot/bootstrap.ml

FROM --platform=linux/amd64 rust:1-slim-bookworm AS oat-grade
COPY . /source
RUN cargo install --locked --path /source --root /installed

FROM tools
COPY --from=dune /dune/_boot/dune.exe /usr/local/bin/dune
COPY --from=oat-grade /installed/bin/ /usr/local/bin/
ENV LANG=C.UTF-8
WORKDIR /homework
CMD ["bash"]
