# The archive, outside the checkout and with only a JRE: the main job, and the whole validation suite.
tar -xzf "$ROOT"/simulator-cli/target/kerrline-*.tar.gz --strip-components=1
test -f bin/kerrline.cmd
test -z "$(find lib -name '*spark*')"
bash -c '. completion/kerrline.bash && complete -p kerrline'
for module in simulator-core simulator-scenario validation; do
    ls "$ROOT/$module"/target/*-sources.jar "$ROOT/$module"/target/*-javadoc.jar > /dev/null
done

jlink=$(dirname "$(readlink -f "${JAVA_HOME:+$JAVA_HOME/bin/}$([ -n "${JAVA_HOME:-}" ] && echo javac || command -v javac)")")/jlink
"$jlink" --add-modules java.se,jdk.management,jdk.unsupported,jdk.incubator.vector --output jre 2> /dev/null
export JAVA_HOME=$PWD/jre
bin/kerrline run examples/ssb-nsr.yaml --out main > /dev/null
grep -q '"kernel": "vector' main/run.json
bin/kerrline validate --out validation 2> /dev/null | grep -E ' false$|passed,'
python3 "$ROOT/.ci/browser.py" main/report.html validation/report.html
