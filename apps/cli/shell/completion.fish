# fish completion for hookline. To load it: hookline completion fish | source

# Prints what to offer at a place on the command line: a word, a tab and its meaning on each line.
function __hookline_offers
    switch $argv[1]
        # One branch for each place is written here.
        case '*'
            return 1
    end
end

function __hookline_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    # Under `git hookline`, the words up to ours are Git's.
    if test (string replace -r '.*/' '' -- $words[1]) = git
        set words $words[(contains -i -- hookline $words)..-1]
    end
    set -l name "$words[2]"
    set -l count 1
    set -l place
    set -l lead ''
    set -l reads_options yes
    for word in $words[3..]
        if test -n "$place"
            set place
        else if test -n "$reads_options" -a "x$word" = x--
            set reads_options
        else if test -n "$reads_options"; and string match -qr '^-.' -- $word
            __hookline_offers "$name $word" >/dev/null; and set place "$name $word"
        else
            set count (math $count + 1)
        end
    end
    if test -n "$place"
        true
    else if test -n "$reads_options"; and string match -qr '^--.*=' -- "$current"
        set -l parts (string split -m1 = -- $current)
        set place "$name $parts[1]"
        set lead "$parts[1]="
        set current $parts[2]
    else if test -n "$reads_options"; and string match -qr '^-' -- "$current"
        set place "$name -"
    else if test -z "$name"
        set place commands
    else if __hookline_offers "$name $count" >/dev/null
        set place "$name $count"
    else
        set place "$name rest"
    end
    set -l offers (__hookline_offers $place)
    switch "$offers[1]"
        case '@events*'
            set offers (__hookline_offers @events)
        case '@hooks*'
            set offers (command hookline completion --hook-names 2>/dev/null)
        case '@sets*'
            set offers (command hookline completion --set-names 2>/dev/null)
        case '@files*'
            set offers (__fish_complete_path "$current")
        case '@folders*'
            set offers (__fish_complete_directories "$current")
        case '@*'
            return
    end
    printf '%s\n' $lead$offers
end

complete -c hookline -f -a '(__hookline_complete)'
complete -c git-hookline -f -a '(__hookline_complete)'
complete -c git -n '__fish_seen_subcommand_from hookline' -f -a '(__hookline_complete)'
