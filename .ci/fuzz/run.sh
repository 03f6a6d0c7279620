#!/bin/sh
# Fuzzes one target, for ten minutes or the seconds given.
# Needs cargo-fuzz, a nightly toolchain and a C++ compiler; archive also zip, bzip2, xz and zstd.
set -eu
target=${1:?usage: run.sh reader|dtd|infer|recover|archive [SECONDS]}
cd "$(dirname "$0")/../.."
corpus=.ci/fuzz/corpus/$target
mkdir -p "$corpus"

# One small file in each format, and some within others.
seed_archives() (
    cd "$corpus"
    long=$(printf 'long-name-%.0s' 1 2 3 4 5 6 7 8 9 10 11).xml
    printf '<a><b>1</b><b>22</b><b>333</b><b>1</b><b>22</b></a>' | tee a.xml > "$long"
    gzip -kf a.xml
    tar -b 1 --format=gnu -cf gnu.tar a.xml.gz "$long"
    tar -b 1 --format=pax -cf pax.tar "$long"
    zip -q plain.zip a.xml a.xml.gz
    zip -q -0 -fz stored-64.zip a.xml
    zip -q - a.xml | cat > streamed.zip
    zip -q -0 nested.zip plain.zip gnu.tar
    for pack in gzip bzip2 xz zstd; do
        "$pack" -c < a.xml > "a.$pack"
        "$pack" -c < gnu.tar > "tar.$pack"
    done
)

case $target in
archive) seed_archives ;;
recover)
    printf '<a><b k="1" k="2"><c>1</c><d>R&D</d></b><b><c>2</c><d>&x; < </d></b><b><c>' > "$corpus/cut"
    ;;
*)
    # No sample has an internal subset.
    cat > "$corpus/subset" <<'END'
<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)|e+)><!NOTATION n PUBLIC 'n'>
<!ENTITY % p '<!ENTITY f "&#38;lt;">'>%p;<!ENTITY e 'x&f;'>
<!ATTLIST a b NMTOKENS ' 1  2' c (x|y) #IMPLIED><!ENTITY u SYSTEM 'u' NDATA n><?p i?><!--c-->
END
    ;;
esac
[ "$target" = archive ] && length=4096 || length=2048
# The crate has no unsafe code, so debug assertions and overflow checks replace a sanitizer.
exec cargo +nightly fuzz run --fuzz-dir .ci/fuzz --sanitizer none --debug-assertions \
    --codegen-units 16 "$target" "$corpus" samples -- -dict=.ci/fuzz/xml.dict \
    -max_len="$length" -timeout=10 -max_total_time="${2:-600}" -print_final_stats=1
