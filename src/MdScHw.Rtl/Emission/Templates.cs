using System.Collections.Concurrent;
using Scriban;
using Scriban.Runtime;

namespace MdScHw.Rtl.Emission;

/// <summary>Renders the embedded templates. A name that the model lacks is an error.</summary>
internal static class Templates
{
    private static readonly ConcurrentDictionary<string, Template> Parsed = new();

    public static string Render(string name, params object[] models)
    {
        var globals = new ScriptObject();
        globals.Import(typeof(VerilogText));
        globals.Import(typeof(AssertionText));
        globals.Import(typeof(PortText));
        foreach (object model in models)
            globals.Import(model);
        var context = new TemplateContext
        {
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            LoopLimit = 0,
            LimitToString = 0,
            NewLine = "\n",
        };
        context.PushGlobal(globals);

        // The template's own variables go in a scope of their own, where they may shadow a helper.
        context.PushGlobal(new ScriptObject());
        return Parsed
            .GetOrAdd(name, _ => Template.Parse(Resources.Text($"templates/{name}.sbn"), name))
            .Render(context);
    }
}
