# shellcheck shell=bash
# ThreadSanitizer reports false races in a oneTBB that was built without it. Needs setup.sh.

# build_tsan_tbb FOLDER: builds Debian's source package with the sanitizer, once, and installs it in FOLDER/prefix.
build_tsan_tbb() (
  local place=$1
  [[ ! -f $place/done ]] || return 0
  is_debian || { say "build oneTBB with -DTBB_SANITIZE=thread, install it in $place/prefix, and touch $place/done" && exit 1; }
  need dpkg-dev
  say "building oneTBB with ThreadSanitizer"
  rm -rf "$place" && mkdir -p "$place/lists/partial" "$place/cache" && cd "$place" || exit

  # apt gets a list of sources of its own, so that the system's stays as it is.
  # shellcheck disable=SC2016  # These are apt's variables.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' | sort -u >sources.list
  local apt=(apt-get -qq -o Dir::Etc::SourceList="$place/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o Dir::State::Lists="$place/lists" -o Dir::Cache="$place/cache")
  "${apt[@]}" update || true
  "${apt[@]}" source onetbb >&2

  cmake -S onetbb-*/ -B build -G Ninja -DTBB_SANITIZE=thread -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF \
    -DCMAKE_CXX_FLAGS=-w -DCMAKE_INSTALL_PREFIX="$place/prefix" >/dev/null
  build build --target install
  touch ./done
)
