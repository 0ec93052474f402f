using Narp.Console.Display;

namespace Narp.Console.Files;

/// <summary>A study read from disk, with a command's overrides.</summary>
internal sealed class PreparedStudy
{
    private readonly LoadedStudy loaded;

    public PreparedStudy(string path, SettingOverrides overrides)
        : this(path, StudyReader.Read(Path.TrimEndingDirectorySeparator(path)), overrides) { }

    public PreparedStudy(string path, LoadedStudy loaded, SettingOverrides overrides)
    {
        Location = Path.TrimEndingDirectorySeparator(path);
        this.loaded = loaded;
        Overrides = overrides;
    }

    /// <summary>Null unless it is one case of a sweep of the study at <see cref="Location"/>.</summary>
    public string? Scenario { get; init; }

    public string Location { get; }

    /// <summary>The name of its folder or file.</summary>
    public string Name => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Location)));

    public SettingOverrides Overrides { get; }

    public Study Study => Overrides.ApplyTo(loaded.Study);

    public IEnumerable<string> Notes => loaded.Notes;

    public ImmutableArray<Problem> Assumptions => loaded.Assumptions;

    public ImmutableArray<SeriesSummary> SummarizeSeries() => loaded.SummarizeSeries();

    /// <summary>Shows the reader's assumptions and warnings, and then the given warnings.</summary>
    public void Announce(IEnumerable<Problem> more)
    {
        Terminal.Note(Assumptions);
        Terminal.Warn(Warnings(more));
    }

    public CheckedStudy Check() => Locating(() => new CheckedStudy(loaded.Study, Overrides));

    /// <summary>The reader's warnings, and then the given ones with their places in the files.</summary>
    public IEnumerable<Problem> Warnings(IEnumerable<Problem> more) => loaded.Warnings.Concat(more.Select(Locate));

    public Problem Locate(Problem problem) => problem.File is null ? loaded.Locate(problem) : problem;

    /// <summary>Does the work, and adds the file, line and column to any refusal of the study.</summary>
    public T Locating<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (StudyException refusal)
        {
            throw new StudyException(refusal.Problems.Select(Locate));
        }
    }
}
