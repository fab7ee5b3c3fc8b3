# What Git does for receive.denyCurrentBranch = updateInstead. The mere presence of a push-to-checkout trampoline stops
# Git from doing it. Takes the commit that was pushed.
hl_update_work_tree() (
  local hl_base
  hl_refuse() {
    echo "error: cannot update the work tree: $1" >&2
    exit 1
  }
  cd "$GIT_WORK_TREE" || exit
  git update-index -q --ignore-submodules --refresh || hl_refuse 'its index cannot be refreshed'
  git diff-files --quiet --ignore-submodules -- || hl_refuse 'it has unstaged changes'
  hl_base=$(git rev-parse -q --verify HEAD || git hash-object -t tree /dev/null)
  git diff-index --quiet --cached --ignore-submodules "$hl_base" -- || hl_refuse 'it has staged changes'
  git read-tree -u -m "$1" || hl_refuse 'the new commit cannot be checked out'
)
