// Runs client programs on two boxes, and lets D's `invariant` place the checks.
//
// Each line of input is a program, and each step is a word and a number:
//
//   build KEEPS   constructs the boxes, and keeps a reference to the child if KEEPS is 1
//   expose 0      gets a reference to the child from a mutator
//   move LEFT     moves the child through that reference
//   cell LEFT     moves the child through a field, with no method
//   margin WIDTH  sets a global that the invariant reads
//   mutate LEFT   calls a mutator that moves the child, unless LEFT is 0
//   swing LEFT    does the same, but the mutator then calls the client
//   resume LEFT   has the running mutator move the child and call the client again
//   return 0      has it end
//   read 0        asks the outer box for its children
//
// For each step it prints `ok` or `error`, and then `valid` or `broken`, which it learns by reading
// fields. No tool checks such a read.
module client;

import core.runtime : Runtime;
import std.array : split;
import std.conv : to;
import std.stdio : stdin, write, writeln;

int margin;

class Violation : Exception
{
    this() { super("a child is outside its box"); }
}

class SafeMovable
{
    int x;
    int size;
    SafeMovable[] inner;

    this(int left, int width, SafeMovable[] children)
    {
        x = left;
        size = width;
        inner = children;
    }

    invariant
    {
        foreach (child; inner)
            if (child.left < margin || child.left + child.width > size)
                throw new Violation;
    }

    int left() const { return x; }

    int width() const { return size; }

    SafeMovable[] children() { return inner; }

    void move(int left) { x = left; }

    SafeMovable expose() { return inner[0]; }

    void moveChild(int left)
    {
        if (left != 0)
            inner[0].x = left;
    }

    // The client answers with the next move, or with 0 for the end.
    void swingChild(int left, int delegate() midway)
    {
        if (left != 0)
            inner[0].x = left;
        while ((left = midway()) != 0)
            inner[0].x = left;
    }
}

struct Client
{
    string[] words;
    SafeMovable outer;
    SafeMovable child;

    // Takes steps until the program ends, or one goes back to a running mutator.
    int run()
    {
        while (words.length > 0)
        {
            const verb = words[0];
            const number = words[1].to!int;
            words = words[2 .. $];
            if (verb == "resume" || verb == "return")
                return number;
            try
            {
                take(verb, number);
                report("ok");
            }
            catch (Violation)
                report("error");
        }
        return 0;
    }

    void take(string verb, int number)
    {
        final switch (verb)
        {
        case "build":
            margin = 0;
            auto made = new SafeMovable(50, 128, []);
            outer = new SafeMovable(0, 640, [made]);
            child = number == 1 ? made : null;
            break;
        case "expose": child = outer.expose(); break;
        case "move": child.move(number); break;
        case "cell": outer.inner[0].x = number; break;
        case "margin": margin = number; break;
        case "mutate": outer.moveChild(number); break;
        case "swing": outer.swingChild(number, { report("ok"); return run(); }); break;
        case "read": outer.children(); break;
        }
    }

    void report(string result)
    {
        write(result, outer.inner[0].x < margin ? ",broken " : ",valid ");
    }
}

void main()
{
    // Finding a stack trace for each error would take most of the run.
    Runtime.traceHandler = null;
    foreach (line; stdin.byLineCopy)
    {
        Client(line.split).run();
        writeln();
    }
}
