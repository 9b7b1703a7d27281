#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <utility>

#include "core/system/buffer.hpp"

// The memory of a scan. Each segment and each step takes what it needs, and gives it back at once.
namespace quadrille::scan {

/// Uninitialised memory, aligned to a cache line.
struct Block {
    Buffer<std::byte> memory;
    std::size_t bytes = 0;

    /// The array that starts after `offset` bytes.
    template <class Item>
    Item* array(std::size_t offset = 0) const {
        return static_cast<Item*>(static_cast<void*>(memory.get() + offset));
    }
};

/// One thread's source of blocks. It keeps a few small ones for reuse, and frees all others.
class BlockPool {
public:
    /// Throws std::bad_alloc.
    Block take(std::size_t bytes) {
        const std::size_t shelf = shelf_of(bytes);
        if (shelf < shelves_.size()) {
            Shelf& spare = shelves_[shelf];
            if (spare.count > 0) return std::move(spare.blocks[--spare.count]);
            bytes = least_bytes << shelf;
        }
        return {make_buffer<std::byte>(bytes), bytes};
    }

    /// The block may come from another pool, or be empty.
    void give_back(Block block) {
        if (block.memory == nullptr) return;
        const std::size_t shelf = shelf_of(block.bytes);
        if (shelf < shelves_.size() && shelves_[shelf].count < Shelf::capacity) {
            shelves_[shelf].blocks[shelves_[shelf].count++] = std::move(block);
        }
    }

private:
    static constexpr std::size_t least_bytes = 256;

    static std::size_t shelf_of(std::size_t bytes) {
        return std::bit_width((std::max(bytes, least_bytes) - 1) / least_bytes);
    }

    /// Spare blocks of `least_bytes` times one power of two.
    struct Shelf {
        static constexpr std::size_t capacity = 8;
        std::array<Block, capacity> blocks;
        std::size_t count = 0;
    };

    std::array<Shelf, 11> shelves_;
};

/// An uninitialised array that goes back to its pool at the end of its scope.
template <class Item>
class Scratch {
public:
    Scratch(BlockPool& pool, std::size_t count)
        : pool_(pool), block_(pool.take(count * sizeof(Item))) {}
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() { pool_.give_back(std::move(block_)); }

    Item* data() const { return block_.array<Item>(); }
    Item& operator[](std::size_t index) const { return data()[index]; }

private:
    BlockPool& pool_;
    Block block_;
};

}  // namespace quadrille::scan
