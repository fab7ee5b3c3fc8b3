# Every global variable of the runtime, and all that passes between it and a plan. Any other variable is `local`.
# Even local names start with hl_: if we reused a name that the user has exported, hooks would inherit our value.
#
# The trampoline sets:   hl_event hl_folder hl_home
# early-exit.sh sets:    hl_cwd hl_aside hl_plans hl_plan_dir hl_checked
# The install sets:      hl_runtime hl_node hl_node_alias hl_entry hl_source hl_flag hl_chains hl_covered hl_uncovered hl_keys
#                        hl_stdin_events hl_protocol_events hl_stdout_events hl_receiving_events hl_message_events
#                        hl_veto_events hl_lfs_events hl_lefthook_signature hl_pre_commit_signature
#
# A plan defines:        hl_plan_holds hl_plan_run hl_explain_skip, and files.sh and view.sh if it calls into them
# A plan sets:           hl_plan hl_git_dir hl_wanted hl_busy hl_covered hl_entry hl_source_build hl_start_command hl_timed
#   for the scripts:     hl_aside_mode hl_chain_mode hl_chain hl_lfs hl_notice hl_replaces hl_off_reason
#   for each hook:       hl_error hl_dir hl_setup hl_interactive hl_pass_files hl_no_args hl_keeps_env hl_ran hl_reason
#   in hl_explain_skip:   hl_skip_text
# A plan reads:          hl_event hl_runtime hl_config hl_cwd hl_scripts hl_result
# hl_plan_holds calls:   hl_git_dir_is hl_is_absent hl_files_are hl_sparse_team_file_is hl_inherited_is
#   for each set:        hl_folder_has hl_sparse_set_is
# hl_plan_run calls:     hl_execute hl_git_ran_hooks hl_skips_all hl_say hl_buffer_stdin
#   for the scripts:     hl_find_scripts hl_run_scripts hl_run_scripts_alone
#   for each hook:       hl_describe hl_hook hl_on_branch hl_not_during hl_not_stopped hl_pushes_one_ref hl_has_files
#                        hl_choose_paths hl_matches_index hl_matches_push hl_may_fix hl_choose_fixable
#                        hl_pushes_no_tag hl_run hl_resume hl_add_skip
#
# A plan is compiled for one runtime, so most names may change. Other releases rely on the trampoline's variables, and on
# hl_plan hl_plan_holds hl_plan_run hl_runtime hl_entry hl_source_build hl_execute hl_wanted hl_chain hl_busy hl_git_dir.

hl_nl='
'
# The event: its first two arguments, its buffered stdin, and whether our parent is a Git.
hl_arg1=${1-} hl_arg2=${2-} hl_input='' hl_buffered='' hl_from_git=''
# If a hook of this event has called the trampoline, its role: see nested.sh.
hl_outer_role=''
# The run so far. hl_missing names the program that is gone, and hl_was_replaced says that a script overwrote a trampoline.
hl_status=0 hl_ran='' hl_stopped='' hl_verb=run hl_missing='' hl_was_replaced='' hl_replaces=false
# The summary: its lines, the results for `hook.cjs resume`, the hookcmds that failed, and its hint.
hl_summary='' hl_results='' hl_failed='' hl_failures=0 hl_has_fixed='' hl_hint='' hl_clock='' hl_off_reason=run-hook-dir
# Whether hooks are timed for it.
hl_timed=${HOOKLINE_VERBOSE-}
# The current hook.
hl_command='' hl_mode='' hl_role='' hl_kind='' hl_name='' hl_shown='' hl_quoted='' hl_origin='' hl_title='' hl_result=0 hl_problem=''
# Its files, pathspecs for them, their entries in the index, the files that it may fix, and how many it changed.
hl_files='' hl_paths='' hl_entries='' hl_fixable='' hl_fixed=0
# How the user starts hookline, for hints.
hl_start_command=hookline
# What hl_find_scripts has found.
hl_own_script='' hl_chained_script='' hl_lfs_command=''
