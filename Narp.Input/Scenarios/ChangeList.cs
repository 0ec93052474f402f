namespace Narp.Input.Scenarios;

/// <summary>What a scenario does, in words.</summary>
internal sealed class ChangeList
{
    private const int NamesListed = 6;

    private readonly List<(string Table, string Verb, string Name)> entries = [];

    public void Add(string table, string verb, string name) => entries.Add((table, verb, name));

    /// <summary>Such as: units: removes Lake 1, Lake 2.</summary>
    public IEnumerable<string> Lines()
    {
        foreach (var alike in entries.Distinct().GroupBy(entry => (entry.Table, entry.Verb), entry => entry.Name))
        {
            int unlisted = alike.Count() - NamesListed;
            string more = unlisted > 0 ? Invariant($" and {unlisted:N0} more") : "";
            yield return $"{alike.Key.Table}: {alike.Key.Verb} {string.Join(", ", alike.Take(NamesListed))}{more}";
        }
    }
}
