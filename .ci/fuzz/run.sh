#!/bin/sh
# Fuzzes one target (reader, dtd or infer), for ten minutes or the seconds given.
# Needs cargo-fuzz, a nightly toolchain and a C++ compiler.
set -eu
target=${1:?usage: run.sh reader|dtd|infer [SECONDS]}
cd "$(dirname "$0")/../.."
corpus=.ci/fuzz/corpus/$target
mkdir -p "$corpus"
# No sample has an internal subset.
cat > "$corpus/subset" <<'END'
<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)|e+)><!NOTATION n PUBLIC 'n'>
<!ENTITY % p '<!ENTITY f "&#38;lt;">'>%p;<!ENTITY e 'x&f;'>
<!ATTLIST a b NMTOKENS ' 1  2' c (x|y) #IMPLIED><!ENTITY u SYSTEM 'u' NDATA n><?p i?><!--c-->
END
# The crate has no unsafe code, so debug assertions and overflow checks replace a sanitizer.
exec cargo +nightly fuzz run --fuzz-dir .ci/fuzz --sanitizer none --debug-assertions \
    --codegen-units 16 "$target" "$corpus" samples -- -dict=.ci/fuzz/xml.dict \
    -max_len=2048 -timeout=10 -max_total_time="${2:-600}" -print_final_stats=1
