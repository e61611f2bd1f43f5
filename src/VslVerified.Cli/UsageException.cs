namespace VslVerified.Cli;

/// <summary>Bad input. The message names the flag or file and the remedy, and is all that the user sees.</summary>
internal sealed class UsageException(string message) : Exception(message);
