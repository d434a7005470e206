// Runs client programs as client.d does, and lets Boost.Contract place the checks.

#include <boost/contract.hpp>

#include <functional>
#include <iostream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

static int margin = 0;

struct Violation {};

struct SafeMovable {
    int x;
    int size;
    std::vector<SafeMovable*> inner;

    SafeMovable(int left, int width, std::vector<SafeMovable*> children)
        : x(left), size(width), inner(children) {
        boost::contract::check contract = boost::contract::constructor(this);
    }

    void invariant() const {
        for (const SafeMovable* child : inner) {
            BOOST_CONTRACT_ASSERT(child->left() >= margin && child->left() + child->width() <= size);
        }
    }

    int left() const {
        boost::contract::check contract = boost::contract::public_function(this);
        return x;
    }

    int width() const {
        boost::contract::check contract = boost::contract::public_function(this);
        return size;
    }

    std::vector<SafeMovable*> children() const {
        boost::contract::check contract = boost::contract::public_function(this);
        return inner;
    }

    void move(int left) {
        boost::contract::check contract = boost::contract::public_function(this);
        x = left;
    }

    SafeMovable* expose() {
        boost::contract::check contract = boost::contract::public_function(this);
        return inner[0];
    }

    void move_child(int left) {
        boost::contract::check contract = boost::contract::public_function(this);
        if (left != 0) inner[0]->x = left;
    }

    void swing_child(int left, const std::function<int()>& midway) {
        boost::contract::check contract = boost::contract::public_function(this);
        if (left != 0) inner[0]->x = left;
        while ((left = midway()) != 0) inner[0]->x = left;
    }
};

struct Client {
    std::istringstream words;
    std::optional<SafeMovable> made;
    std::optional<SafeMovable> outer;
    SafeMovable* child = nullptr;

    explicit Client(const std::string& program) : words(program) {}

    int run() {
        std::string verb;
        int number;
        while (words >> verb >> number) {
            if (verb == "resume" || verb == "return") return number;
            try {
                take(verb, number);
                report("ok");
            } catch (const Violation&) {
                report("error");
            }
        }
        return 0;
    }

    void take(const std::string& verb, int number) {
        if (verb == "build") {
            margin = 0;
            made.emplace(50, 128, std::vector<SafeMovable*>{});
            outer.emplace(0, 640, std::vector<SafeMovable*>{&*made});
            if (number == 1) child = &*made;
        } else if (verb == "expose") {
            child = outer->expose();
        } else if (verb == "move") {
            child->move(number);
        } else if (verb == "cell") {
            outer->inner[0]->x = number;
        } else if (verb == "margin") {
            margin = number;
        } else if (verb == "mutate") {
            outer->move_child(number);
        } else if (verb == "swing") {
            outer->swing_child(number, [&] {
                report("ok");
                return run();
            });
        } else if (verb == "read") {
            outer->children();
        } else {
            throw std::invalid_argument("unknown step: " + verb);
        }
    }

    void report(const char* result) const {
        std::cout << result << (outer->inner[0]->x < margin ? ",broken " : ",valid ");
    }
};

int main() {
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);
    boost::contract::set_invariant_failure([](boost::contract::from) { throw Violation(); });

    for (std::string line; std::getline(std::cin, line);) {
        Client(line).run();
        std::cout << "\n";
    }
}
