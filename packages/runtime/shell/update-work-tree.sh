# What Git does for receive.denyCurrentBranch = updateInstead. The mere presence of a push-to-checkout trampoline stops
# Git from doing it. Takes the commit that was pushed.
hl_update_work_tree() (
  refuse() {
    echo "error: cannot update the work tree: $1" >&2
    exit 1
  }
  cd "$GIT_WORK_TREE" || exit
  git update-index -q --ignore-submodules --refresh || refuse 'its index cannot be refreshed'
  git diff-files --quiet --ignore-submodules -- || refuse 'it has unstaged changes'
  base=$(git rev-parse -q --verify HEAD || git hash-object -t tree /dev/null)
  git diff-index --quiet --cached --ignore-submodules "$base" -- || refuse 'it has staged changes'
  git read-tree -u -m "$1" || refuse 'the new commit cannot be checked out'
)
