namespace VslVerified.Certificates;

/// <summary>No certificate was found. The message says why, and what may help.</summary>
internal sealed class NotCertifiedException(string reason) : Exception(reason);
