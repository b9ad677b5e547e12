#!/bin/sh
# Builds a compiler from the two files that students write. Either may have a syntax error.
set -e
for part in src/checker.sh src/emitter.sh; do
    sh -n $part
done
cat driver.sh src/checker.sh src/emitter.sh > oatc
echo 'main "$@"' >> oatc
chmod +x oatc
