# Every global variable of the runtime, and all that passes between it and a plan. Any other variable is `local`. Each
# name starts with hl_, a local one too: a hook would inherit our value of a name that the user has exported.
#
# The trampoline sets:   hl_event hl_folder hl_home
# early-exit.sh sets:    hl_here hl_aside hl_plans hl_slot hl_checked
# The install sets:      hl_runtime hl_node hl_node_alias hl_entry hl_source hl_flag hl_chains hl_covered hl_uncovered hl_keys
#                        hl_stdin_events hl_protocol_events hl_stdout_events hl_receiving_events hl_message_events
#                        hl_lfs_events hl_lefthook_signature hl_pre_commit_signature
#
# A plan defines:        hl_plan_holds hl_plan_run hl_word_reason
# A plan sets:           hl_plan hl_git_dir hl_wanted hl_busy hl_covered hl_entry hl_source_build hl_start_command
#   for the scripts:     hl_aside_mode hl_chain_mode hl_chain hl_lfs hl_notice hl_taken_over hl_off_reason
#   for each hook:       hl_error hl_dir hl_setup hl_interactive hl_passes hl_no_args hl_native hl_ran hl_reason
#   in hl_word_reason:   hl_words
# A plan reads:          hl_event hl_runtime hl_config hl_here hl_scripts
# hl_plan_holds calls:   hl_git_dir_is hl_is_absent hl_files_are hl_sparse_team_file_is hl_inherited_is
# hl_plan_run calls:     hl_execute hl_git_ran_its_own hl_skips_all hl_say hl_open
#   for the scripts:     hl_find_scripts hl_run_scripts hl_run_scripts_alone
#   for each hook:       hl_describe hl_hook hl_on_branch hl_not_during hl_not_stopped hl_pushes_one_ref hl_has_files
#                        hl_choose_paths hl_shows_index hl_shows_pushed_commit hl_may_fix hl_choose_fixable
#                        hl_stop_if_missing hl_run hl_resume hl_note_skip
#
# A plan is written for one runtime, so these may change, but for those that cross releases. An older runtime is
# answered with hl_plan_run, hl_execute, hl_wanted, hl_chain and hl_busy, and a sync reads hl_wanted and hl_git_dir.

hl_nl='
'
# The event: its first two arguments, its stdin if that is held, and whether our parent is a Git.
hl_first=${1-} hl_second=${2-} hl_input='' hl_buffered='' hl_from_git=''
# If a hook of this event has called the trampoline, its role: see nested.sh.
hl_outer_role=''
# The run so far. hl_lost names the program that is gone, and hl_was_replaced says that a script overwrote a trampoline.
hl_status=0 hl_ran='' hl_stopped='' hl_verb=run hl_lost='' hl_was_replaced='' hl_taken_over=false
# The summary: its lines, the same for the executor, the hookcmds that failed, and its hint.
hl_summary='' hl_results='' hl_failed='' hl_failures=0 hl_has_fixed='' hl_way_out='' hl_clock='' hl_off_reason=run-hook-dir
# The hook that runs, beside what a plan sets for it.
hl_command='' hl_how='' hl_role='' hl_kind='' hl_name='' hl_shown='' hl_quoted='' hl_origin='' hl_title='' hl_result=0
# Its files, pathspecs for them, their entries in the index, those whose changes are staged, and how many it changed.
hl_files='' hl_paths='' hl_entries='' hl_fixable='' hl_fixed=0
# The words by which the user starts hookline, for a hint.
hl_start_command=hookline
# What hl_find_scripts has found.
hl_own_script='' hl_chained_script='' hl_stand_in=''
