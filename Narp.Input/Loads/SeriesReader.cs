using Narp.Input.SeriesFiles;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Reads the series of a study's own files, and keeps them for its scenarios.</summary>
internal sealed class SeriesReader(StudyTables tables) : ISeriesSupply
{
    private readonly List<(LoadRequest Request, LoadSet Loads)> loadSets = [];
    private readonly Dictionary<(Frame, TimeHints), ProfileLibrary> libraries = [];
    private SeriesFinder? profileFinder;

    /// <summary>The loads that were read first, which are the base study's.</summary>
    public LoadSet OwnLoads => loadSets[0].Loads;

    public LoadSet? Loads(LoadRequest request)
    {
        foreach (var (earlier, loads) in loadSets)
        {
            if (earlier.Hints == request.Hints && request.Areas.All(earlier.Areas.Contains))
            {
                return loads;
            }
        }

        var read = LoadReader.Read(tables, request);
        if (read is not null)
        {
            loadSets.Add((request, read));
        }

        return read;
    }

    public ProfileLibrary Profiles(Frame frame, TimeHints hints, SeriesSource[] sources)
    {
        profileFinder ??= new SeriesFinder(ProfileLibrary.Name, tables, sources, []);
        if (!libraries.TryGetValue((frame, hints), out var library))
        {
            library = new ProfileLibrary(profileFinder, frame, hints, tables.Findings);
            libraries.Add((frame, hints), library);
        }

        return library;
    }

    public bool ChangesPeakOf(string area) => false;

    public void Finish(ProfileLibrary profiles) => profiles.WarnOfUnused();
}
