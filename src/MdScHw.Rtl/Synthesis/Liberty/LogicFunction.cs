using System.Text.RegularExpressions;

namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>A Liberty expression of up to six variables.</summary>
/// <param name="Text">In parentheses and with ! ^ &amp; | alone, so that every tool reads it alike.</param>
/// <param name="Truth">Bit i is its value when the variables are the bits of i.</param>
internal sealed partial record LogicFunction(string Text, ulong Truth)
{
    public const int MostVariables = 6;

    private const int MostTokens = 2000;

    /// <summary>From the loosest. A blank also means and.</summary>
    private static readonly string[] Operators = ["|+", "&*", "^"];

    /// <summary>The truth table of one variable.</summary>
    public static ulong Variable(int index) =>
        Enumerable.Range(0, 64).Aggregate(0UL, (truth, row) => truth | ((ulong)((row >> index) & 1) << row));

    /// <summary>Null if it is missing, malformed, or has a name that is not among the variables.</summary>
    public static LogicFunction? Parse(string? text, string[] variables)
    {
        var tokens = new Queue<string>(Token().Matches(text ?? "").Select(token => token.Value));
        LogicFunction? whole = tokens.Count <= MostTokens ? Level(0) : null;
        return tokens.Count == 0 ? whole : null;

        bool Take(string signs) =>
            tokens.TryPeek(out string? next) && next is [char sign] && signs.Contains(sign) && tokens.TryDequeue(out _);

        bool OperandFollows() => tokens.TryPeek(out string? next) && !"|+&*^')".Contains(next[0]);

        LogicFunction? Level(int level)
        {
            if (level == Operators.Length)
                return Operand();
            char sign = Operators[level][0];
            LogicFunction? left = Level(level + 1);
            while (left is not null && (Take(Operators[level]) || (sign == '&' && OperandFollows())))
                left = Level(level + 1) is LogicFunction right ? left.Join(sign, right) : null;
            return left;
        }

        LogicFunction? Operand()
        {
            if (Take("!"))
                return Operand()?.Inverse();
            LogicFunction? operand =
                Take("(") ? (Level(0) is LogicFunction inner && Take(")") ? inner : null)
                : tokens.TryDequeue(out string? name) && variables.Contains(name)
                    ? new(name, Variable(Array.IndexOf(variables, name)))
                : null;
            while (Take("'"))
                operand = operand?.Inverse();
            return operand;
        }
    }

    private LogicFunction Inverse() => new(Text is ['!', .. string rest] ? rest : $"!{Text}", ~Truth);

    private LogicFunction Join(char sign, LogicFunction other) =>
        new(
            $"({Text}{sign}{other.Text})",
            sign switch
            {
                '|' => Truth | other.Truth,
                '&' => Truth & other.Truth,
                _ => Truth ^ other.Truth,
            }
        );

    [GeneratedRegex(@"\w+|\S")]
    private static partial Regex Token();
}
