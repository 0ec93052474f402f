namespace Narp.Console.Cluster;

/// <summary>
/// The environment variables that sbatch would let outrank a script's #SBATCH lines. narp withholds them. Repeating
/// the options on sbatch's command line would outrank the user's edits of the script too.
/// </summary>
internal static class SbatchVariables
{
    private const string LineStart = "#SBATCH";

    /// <summary>One would make an array of the merge. The other keeps narp from listing a live job.</summary>
    private static readonly string[] AlwaysWithheld = ["SBATCH_ARRAY_INX", "SBATCH_WAIT"];

    /// <summary>For each other option that narp writes and that has a variable: its spellings and variables.</summary>
    private static readonly (string[] Spellings, string[] Variables)[] Options =
    [
        (["--job-name", "-J"], ["SBATCH_JOB_NAME"]),
        (["--requeue", "--no-requeue"], ["SBATCH_REQUEUE", "SBATCH_NO_REQUEUE"]),
        (["--open-mode"], ["SBATCH_OPEN_MODE"]),
        (["--output", "-o"], ["SBATCH_OUTPUT"]),
        (["--partition", "-p"], ["SBATCH_PARTITION"]),
        (["--account", "-A"], ["SBATCH_ACCOUNT"]),
        (["--time", "-t"], ["SBATCH_TIMELIMIT"]),
        (["--cpus-per-task", "-c"], ["SBATCH_CPUS_PER_TASK", "SBATCH_CPUS_PER_GPU"]),
    ];

    public static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is not null;

    public static string[] Against(IEnumerable<ScriptFile> scripts) =>
        [.. scripts.SelectMany(script => Against(script.Text)).Distinct()];

    /// <summary>The variables that would change what a script asks for, whether they are set or not.</summary>
    public static string[] Against(string script)
    {
        string[] given = [.. script.Split('\n').SelectMany(OptionsIn)];
        var contested = Options.Where(option => option.Spellings.Intersect(given).Any());
        return [.. AlwaysWithheld, .. contested.SelectMany(option => option.Variables)];
    }

    private static IEnumerable<string> OptionsIn(string line)
    {
        if (!line.StartsWith(LineStart, StringComparison.Ordinal))
        {
            return [];
        }

        // A short option's value may follow it without a space.
        static string NameOf(string word) => word[1] == '-' ? word.Split('=')[0] : word[..2];
        return line.Split().Where(word => word is ['-', _, ..]).Select(NameOf);
    }
}
