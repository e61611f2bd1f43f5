namespace VslVerified.Cli;

internal enum ExitCode
{
    /// <summary>Done, holds or passes.</summary>
    Done = 0,

    /// <summary>Refuted or fails.</summary>
    Failed = 1,

    /// <summary>Bad input or usage, or the result could not be written.</summary>
    BadInput = 2,

    /// <summary>Undecided, or the tolerance was not reached. What was printed is still true.</summary>
    Undecided = 3,

    /// <summary>A simulation was stopped by Ctrl-C. Shells report the same code for any program that this stops.</summary>
    Interrupted = 130,

    /// <summary>The reader of standard output has gone. Shells report the same code for any program that this stops.</summary>
    PipeClosed = 141,
}
