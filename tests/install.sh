#!/usr/bin/env bash
# Builds from a clone of the last commit, deletes the clone, and uses what was installed from it.
set -Eeuo pipefail
unset MAKEFLAGS MAKELEVEL
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2' ERR
tests=$PWD/tests
origin=$PWD
if [ -z "$(git ls-remote "file://$origin" HEAD 2>/dev/null)" ]; then # It came as an archive.
    origin=$work/origin
    mkdir "$origin"
    tar --create --exclude=./build --exclude=./.git . | tar --extract --no-same-owner --directory "$origin"
    git -C "$origin" init --quiet
    git -C "$origin" add --all
    git -C "$origin" -c user.name=test -c user.email=test@example.invalid commit --quiet --message "Import"
fi
git clone --quiet "file://$origin" "$work/clone"
cd "$work"

make -s -C clone install DESTDIR="$work/installed" deb dist >/dev/null
make -s -C clone install DESTDIR="$work/removed" PREFIX=/opt/turtle >/dev/null
make -s -C clone uninstall DESTDIR="$work/removed" PREFIX=/opt/turtle
test -z "$(find removed ! -type d)"
diff <(tar --quoting-style=literal -tf clone/build/turtlepress-*.tar.gz | grep -v '/$' | cut -d/ -f2- | sort) <(git -C clone -c core.quotePath=false ls-files | sort)
dpkg-deb --extract clone/build/turtlepress_*.deb package
depends=$(dpkg-deb --field clone/build/turtlepress_*.deb Depends)
[[ $depends == *libc6* ]]
dpkg-checkbuilddeps -d "$depends" /dev/null

if make -s -C clone static ARCHIVES=-labsent 2> refusal; then
    echo "make static did not notice a missing archive." >&2
    exit 1
fi
grep -q libabsent.a refusal
grep -q 'make static-debian12' refusal

mkdir root
if make -s -C clone archives 2>/dev/null; then
    make -s -C clone static >/dev/null
    cp clone/build/turtlepress-static root/
fi
cp -r clone/golden/class root/
rm -rf clone

for guide in man:man/man1/turtlepress.1 bash:bash-completion/completions/turtlepress zsh:zsh/site-functions/_turtlepress; do
    installed/usr/local/bin/turtlepress help "${guide%:*}" | cmp - "installed/usr/local/share/${guide#*:}"
done
test -s installed/usr/local/share/turtlepress/sheet.schema.json
for prefix in "$work/installed/usr/local" "$work/package/usr"; do
    html=$(printf '%s\n' '~~~{.malt show=code,picture}' 'fd 1' '~~~' |
        PATH=$prefix/bin:$PATH pandoc --defaults "$prefix/share/turtlepress/pandoc.yaml")
    [[ $html == *'<span class="fu">fd'*'.svg"'* ]]
done
for name in "Bitstream" "Nanum" "FreeType Team" "^cairo=" "libcairo2" "libjansson" "libgumbo"; do
    grep -q "$name" package/usr/share/doc/turtlepress/copyright
done

# The manual's examples, from the installed pages and examples, with the installed program.
MANUAL=$work/installed/usr/local/share/doc/turtlepress TURTLEPRESS=$work/installed/usr/local/bin/turtlepress \
    python3 -B -m unittest discover -s "$tests/cli" -k test_manual_examples

cd root
echo '반복 4 { 앞으로 9; 오른쪽 90; } drawtext("거북 χελωνα");' | iconv -f UTF-8 -t cp949 > korean.txt
echo 'τύπωσε "Άλφα" μπροστά 9 σδ 9' | iconv -f UTF-8 -t cp1253 > greek.txt
iconv -f cp1253 -t utf-16 greek.txt > wide.txt
iconv -f cp1253 -t utf-32 greek.txt > wider.txt
iconv -f cp1253 -t iso-8859-7 greek.txt > iso.txt
iconv -f cp1253 -t cp737 greek.txt > dos.txt
use() {
    "${@:2}" dos.txt --encoding cp737 --out-dir "$1"
    "${@:2}" korean.txt greek.txt wide.txt wider.txt iso.txt --format png,svg,pdf --out-dir "$1"
    "${@:2}" grade class/assignment.json class/submissions --report html --out-dir "$1" --exit-zero >/dev/null
    grep -q wrong-turn "$1/results.json"
}
use by-installed ../installed/usr/local/bin/turtlepress
use by-package ../package/usr/bin/turtlepress
diff -r by-installed by-package
if [ ! -f turtlepress-static ]; then
    echo "The installed program and the package work, and agree. This system has no archives for the static binary."
    exit
elif chroot . /turtlepress-static --version >/dev/null 2>&1; then
    use by-static chroot . /turtlepress-static
else
    echo "chroot is not permitted here, so the static binary is tried outside an empty root."
    use by-static ./turtlepress-static
fi
diff -r by-installed by-static
echo "The installed program, the package and the static binary work, and agree."
