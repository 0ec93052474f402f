namespace Narp.Console.Cluster;

/// <summary>What is passed on to Slurm. Null leaves the cluster's default.</summary>
internal sealed record SlurmResources(string? Partition, string? Account, string? Time, int? Cores)
{
    public IEnumerable<string> Options =>
        [
            .. Option("partition", Partition),
            .. Option("account", Account),
            .. Option("time", Time),
            .. Option("cpus-per-task", Cores?.ToString(CultureInfo.InvariantCulture)),
        ];

    private static string[] Option(string name, string? value) => value is null ? [] : [$"--{name}={value}"];
}
