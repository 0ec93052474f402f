namespace Narp.Console;

/// <summary>A study read from disk with a run's overrides applied.</summary>
internal sealed class PreparedStudy
{
    private readonly LoadedStudy loaded;
    private readonly Lazy<Plan> plan;

    public PreparedStudy(string path, Overrides overrides, Tuning? tuning = null)
    {
        Location = Path.TrimEndingDirectorySeparator(path);
        loaded = StudyReader.Read(Location);
        Study = overrides.ApplyTo(loaded.Study);
        plan = new(() => Locating(() => new Plan(Study, tuning)));
    }

    public string Location { get; }

    /// <summary>The name of its folder or file.</summary>
    public string Name => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Location)));

    public Study Study { get; }

    public Plan Plan => plan.Value;

    public IEnumerable<string> Notes => loaded.Source.Findings.Notes;

    /// <summary>The files' own warnings, and then these with their places in the files.</summary>
    public IEnumerable<Problem> Warnings(IEnumerable<Problem> more) =>
        loaded.Warnings.Concat(more.Select(loaded.Source.Locate));

    /// <summary>Gives a refusal of the study its file, line and column.</summary>
    public T Locating<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (StudyException refusal)
        {
            throw new StudyException(refusal.Problems.Select(loaded.Source.Locate));
        }
    }
}
