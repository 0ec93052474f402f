using System.Collections;

namespace Narp.Console.Reports.Html;

/// <summary>The data of a template's section. A name that it lacks is looked for in the sections around it.</summary>
internal sealed class TemplateScope(object item, TemplateScope? outer)
{
    public string Text(string name) =>
        Find(name) switch
        {
            string text => text,
            int number => number.ToString(CultureInfo.InvariantCulture),
            _ => throw new InvalidOperationException($"The page's '{name}' is neither text nor a whole number."),
        };

    public byte[] Bytes(string name)
    {
        if (Find(name) is not byte[] bytes)
        {
            throw new InvalidOperationException($"The page's '{name}' is not bytes, so it must be escaped.");
        }

        return bytes;
    }

    /// <summary>The items for each of which the named section is written once.</summary>
    public IEnumerable<object> Items(string name)
    {
        object? value = Find(name);
        return value switch
        {
            null or false => [],
            true => [item],
            IEnumerable list and not (string or TemplateData) => list.Cast<object>(),
            _ => [value],
        };
    }

    private object? Find(string name)
    {
        if (name == ".")
        {
            return item;
        }

        if (item is TemplateData data && data.TryGetValue(name, out object? value))
        {
            return value;
        }

        if (outer is null)
        {
            throw new KeyNotFoundException($"The page's data has no '{name}'.");
        }

        return outer.Find(name);
    }
}
