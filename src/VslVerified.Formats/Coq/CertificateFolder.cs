using System.Reflection;
using VslVerified.Certificates;

namespace VslVerified.Formats;

/// <summary>The files of a certificate: its claim, its witness, a makefile, and the sources of the proofs that it uses.</summary>
internal static class CertificateFolder
{
    private const string Prefix = "certificate/";

    /// <summary>Each file's path, with / between folders, and its text. The claim comes last.</summary>
    public static IEnumerable<(string Path, string Text)> Files(Certificate certificate, string? name)
    {
        Assembly assembly = typeof(CertificateFolder).Assembly;
        foreach (string resource in assembly.GetManifestResourceNames()
            .Where(each => each.StartsWith(Prefix, StringComparison.Ordinal)).Order())
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            yield return (resource[Prefix.Length..].Replace('\\', '/'), reader.ReadToEnd());
        }

        yield return ("Witness.v", WitnessSource.Of(certificate.Witness));
        yield return ("Claim.v", ClaimSource.Of(certificate, name));
    }
}
